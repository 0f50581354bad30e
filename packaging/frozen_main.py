"""Where the bundle starts. It has no `python -m`, so it is also its own compiler of the kernel."""

import sys

if sys.argv[1:] == ["--compile-kernel"]:
    from ttdesk.solve.kernel.native.cache import compile_now

    compile_now()
else:
    from ttdesk.cli import main

    main()
