"""A data file served by https on loopback, under a certificate that nobody trusts yet."""

import contextlib
import hashlib
import http.server
import ssl
import subprocess
import threading
from pathlib import Path

CONTENT = b"1\n2\n10\n11\n"


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Length", str(len(CONTENT)))
        self.end_headers()
        self.wfile.write(CONTENT)


def make_certificate(name, address="127.0.0.1"):
    request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2"
    subject = f"-subj /CN={name} -addext subjectAltName=IP:{address}"
    files = f"-keyout {name}.key -out {name}.crt"
    subprocess.run(f"{request} {subject} {files}".split(), check=True, capture_output=True)
    return Path(f"{name}.crt").absolute()


@contextlib.contextmanager
def serving(certificate, monkeypatch):
    """Gives a config that needs the file."""
    for name in ("SSL_CERT_FILE", "SSL_CERT_DIR"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, certificate.with_suffix(".key"))
    Path("labels.txt").write_text("a\na\nb\nb\n")
    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        file = {
            "path": "x.txt",
            "url": f"https://127.0.0.1:{server.server_port}/x.txt",
            "sha256": hashlib.sha256(CONTENT).hexdigest(),
        }
        try:
            yield {"datasets": [{"file": file, "labels": "labels.txt"}], "methods": ["genie"]}
        finally:
            server.shutdown()
