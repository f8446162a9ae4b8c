"""Where the C headers are."""

import os


def get_include() -> str:
    """The folder that holds `biddy.h` and `biddy_ext.h`, for a C compiler's `-I`."""
    package = os.path.dirname(os.path.abspath(__file__))
    installed = os.path.join(package, "include")
    if os.path.isdir(installed):
        return installed
    # A checkout, which an editable install also uses.
    return os.path.join(os.path.dirname(package), "vendor", "biddy")
