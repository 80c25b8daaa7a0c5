"""Data files that a config names by address, from a server on loopback."""

import hashlib
import http.server
import threading

import pytest
from sweeping import run

CONTENT = b"1\n2\n10\n11\n"


@pytest.fixture
def server():
    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            served.requests.append(self.path)
            body = {"/x.txt": CONTENT, "/forged": b"1\n"}.get(self.path)
            self.send_response(200 if body else 302 if self.path == "/moved" else 404)
            self.send_header("Location", "/x.txt")
            self.end_headers()
            self.wfile.write(body or b"")

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as served:
        served.requests = []
        threading.Thread(target=served.serve_forever, args=[0.01]).start()
        yield served
        served.shutdown()


def fetch(genielab, server, path, *flags, status=0):
    genielab.env["no_proxy"] = "127.0.0.1"
    file = {
        "path": "x.txt",
        "url": f"http://127.0.0.1:{server.server_port}{path}",
        "sha256": hashlib.sha256(CONTENT).hexdigest(),
    }
    return run(genielab, *flags, status=status, datasets=[{"file": file, "k": 2}])


def test_a_file_is_downloaded_once_and_serves_verify_too(genielab, server):
    fetch(genielab, server, "/moved")
    fetch(genielab, server, "/moved")
    genielab("verify", "out")
    assert server.requests == ["/moved", "/x.txt"]


def test_the_data_folder_comes_first_and_its_digest_is_checked(genielab, server):
    (genielab.folder / "data").mkdir()
    (genielab.folder / "data/x.txt").write_bytes(CONTENT)
    fetch(genielab, server, "/x.txt", "--data-dir", "data")
    (genielab.folder / "data/x.txt").write_bytes(CONTENT * 2)
    done = fetch(genielab, server, "/x.txt", "--data-dir", "data", status=2)
    assert "SHA-256" in done.stderr and not server.requests


@pytest.mark.parametrize("path, words", [("/forged", "SHA-256"), ("/absent", "--data-dir")])
def test_a_failed_download_is_refused_before_any_work(genielab, server, path, words):
    done = fetch(genielab, server, path, status=2)
    assert "$.datasets[0].file" in done.stderr and words in done.stderr
    assert not (genielab.folder / "out").exists()
