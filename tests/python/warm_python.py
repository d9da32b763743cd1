"""A stand-in for `python -m MODULE` that has already started up, which is over half of a small run.

A server starts up once and forks for each command, which gets the caller's arguments, folder, environment and
streams, and dies with the caller. The wheel's run and the killed runs use real processes.
"""

import os
import pickle
import socket
import sys

ADDRESS = "FAIRPREMIUM_TEST_SERVER"
DBT = "dbt.cli.main"


def call():
    """What `python -S warm_python.py -m MODULE ...` does."""
    with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as server:
        server.connect(os.environ[ADDRESS])
        os.umask(mask := os.umask(0))
        socket.send_fds(server, [pickle.dumps((sys.argv[2:], os.getcwd(), dict(os.environ), mask))], [0, 1, 2])  # noqa: PTH109
        os._exit(int(server.recv(16) or 1))


def _become(request, streams):
    import runpy
    from types import SimpleNamespace

    sys.argv, folder, environment, mask = pickle.loads(request)
    os.chdir(folder)
    os.umask(mask)
    os.environ.clear()
    os.environ.update(environment)
    sys.modules["fairpremium_udfs.cache_folder"].cache_folder.cache_clear()
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    sys.stdin, sys.stdout, sys.stderr = os.fdopen(0, closefd=False), *(os.fdopen(n, "w", closefd=False) for n in (1, 2))
    sys.stderr.reconfigure(line_buffering=True)
    if sys.argv[0] == "fairpremium":
        from fairpremium.building import dbt_process

        dbt_process.sys = SimpleNamespace(executable=os.environ[ADDRESS] + ".sh")
    status = 0
    try:
        sys.modules[DBT].cli() if sys.argv[0] == DBT else runpy.run_module(sys.argv[0], run_name="__main__")
    except SystemExit as stop:
        status = stop.code or 0
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(status)


def _attend(caller):
    import select
    import signal

    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    request, streams, _, _ = socket.recv_fds(caller, 1 << 20, 3)
    if not request:  # The caller was killed before it spoke.
        os._exit(0)
    if not (command := os.fork()):
        caller.close()
        _become(request, streams)
    for stream in streams:
        os.close(stream)
    if caller in select.select([caller, os.pidfd_open(command)], [], [])[0]:
        os.kill(command, signal.SIGKILL)
    else:
        caller.send(str(os.waitstatus_to_exitcode(os.waitpid(command, 0)[1])).encode())
    os._exit(0)


def serve(listening):
    """Until its standard input closes."""
    import gc
    import select
    import signal

    gc.disable()
    from start_up import start_up

    start_up()
    del sys.path[0]  # The tests' helpers, which a real command would not find.
    gc.freeze()
    gc.set_threshold(200_000)
    gc.enable()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    while listening in select.select([listening, 0], [], [])[0]:
        with listening.accept()[0] as caller:
            if not os.fork():
                _attend(caller)


if __name__ == "__main__":
    serve(socket.socket(fileno=int(sys.argv[2]))) if sys.argv[1] == "--serve" else call()
