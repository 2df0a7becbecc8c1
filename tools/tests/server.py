"""The JupyterLab server that ./lab starts."""

import http.client
import json
import socket
import subprocess
import time
from contextlib import contextmanager

import pytest


@contextmanager
def serving(checkout):
    """Runs ./lab on a free port, and yields the server's record of its address and token."""
    with socket.create_server(("localhost", 0)) as probe:
        port = probe.getsockname()[1]
    command = checkout.command("--no-browser", "--allow-root", f"--port={port}")
    with subprocess.Popen(command, env=checkout.variables) as lab:
        try:
            yield await_server(checkout.root / f".lab/jupyter/runtime/jpserver-{lab.pid}.json", lab)
        finally:
            lab.terminate()
            try:
                lab.wait(timeout=30)
            finally:
                lab.kill()  # a server that does not stop fails the test, and must not hang it


def await_server(file, lab):
    deadline = time.monotonic() + 120
    while lab.poll() is None and time.monotonic() < deadline:
        try:
            server = json.loads(file.read_text())
            get(server, "/api")
        except (OSError, ValueError):
            time.sleep(0.1)
        else:
            return server
    pytest.fail("JupyterLab did not start")


def get(server, path):
    connection = http.client.HTTPConnection("localhost", server["port"], timeout=60)
    try:
        connection.request("GET", path)
        response = connection.getresponse()
        return response.status, response.read().decode()
    finally:
        connection.close()
