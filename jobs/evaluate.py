"""`lafal evaluate` as a Spark job."""

import sys

from lafal.cli import main

if __name__ == "__main__":
    main(["evaluate", "--spark", *sys.argv[1:]])
