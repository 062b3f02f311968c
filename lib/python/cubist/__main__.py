"""The `cubist` command: the same program as in a build without Python."""
import os
import signal
import sys


def main() -> None:
    """Replaces this process with the tool."""
    tool = os.path.join(os.path.dirname(__file__), "bin", "cubist")
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and the tool would too.
    os.execv(tool, ["cubist", *sys.argv[1:]])


if __name__ == "__main__":
    main()
