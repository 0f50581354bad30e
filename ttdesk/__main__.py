"""`python -m ttdesk`."""

from ttdesk.cli import main

if __name__ == "__main__":
    main()
