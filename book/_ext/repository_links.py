"""Links each page to its source and to Binder, if the build knows the repository's address.

GitHub's workflows set these variables. Elsewhere there is no address, and so no link.
"""

import os

from sphinx.application import Sphinx
from sphinx.config import Config


def add_links(app: Sphinx, config: Config) -> None:
    names = ("GITHUB_SERVER_URL", "GITHUB_REPOSITORY", "GITHUB_REF_NAME")
    server, repository, branch = map(os.environ.get, names)
    if server and repository and branch:
        config.html_theme_options |= {
            "repository_url": f"{server}/{repository}",
            "repository_provider": "github",
            "repository_branch": branch,
            "path_to_docs": "book",
            "use_repository_button": True,
            "use_source_button": True,
            "launch_buttons": {
                "binderhub_url": "https://mybinder.org",
                "notebook_interface": "jupyterlab",
            },
        }


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("config-inited", add_links, priority=100)
    return {"parallel_read_safe": True}
