"""The shipped configuration, on free ports, with a list of passwords and folders in place of system accounts."""

import json
import os

from jupyterhub.auth import Authenticator

settings = json.loads(os.environ["TEST_HUB"])
c = get_config()  # noqa: F821
load_subconfig(settings["config"])  # noqa: F821


class Listed(Authenticator):
    async def authenticate(self, handler, data):
        return data["username"] if settings["passwords"].get(data["username"]) == data["password"] else None


c.JupyterHub.authenticator_class = Listed
c.Authenticator.allowed_users = set(settings["passwords"])
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = os.path.join(os.getcwd(), "{username}")
c.Spawner.args = [*c.Spawner.args, "--allow-root"]
public, hub, proxy = (f"http://127.0.0.1:{port}" for port in settings["ports"])
c.JupyterHub.bind_url, c.JupyterHub.hub_bind_url, c.ConfigurableHTTPProxy.api_url = public, hub, proxy
