"""The `genielab` command of a wheel, which hands the process over to the program."""

import os
import signal
import sys


def main() -> None:
    # Python ignores these, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    program = os.path.join(os.path.dirname(__file__), "bin", "genielab")
    os.execv(program, ["genielab", *sys.argv[1:]])


if __name__ == "__main__":
    main()
