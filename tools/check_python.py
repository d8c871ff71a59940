"""Print `ok`, or what to install if this Python cannot run the project. Arguments: `venv` or none.

Any Python back to 2.7 must be able to read this file, so its types are in comments.
"""

import sys

NEEDED = {
    "lzma": "install a Python that was built with xz (liblzma)",
    "venv": "install it (Debian and Ubuntu: apt install python3-venv)",
    "ensurepip": "install it (Debian and Ubuntu: apt install python3-venv)",
}


def what_to_install(modules):  # type: (list[str]) -> str
    if tuple(sys.version_info) < (3, 11):
        version = sys.version.split()[0]
        return sys.executable + " is Python " + version + ": install Python 3.11 or later"
    for module in modules:
        try:
            __import__(module)
        except ImportError:
            return sys.executable + " has no module " + module + ": " + NEEDED[module]
    return ""


if __name__ == "__main__":
    print(what_to_install(list(NEEDED) if sys.argv[1:] == ["venv"] else ["lzma"]) or "ok")
