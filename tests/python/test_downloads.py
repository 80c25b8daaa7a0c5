"""Which certificates a download trusts. system_certificates.py has the system's own."""

import subprocess

import genielab
import pytest
from https_server import make_certificate, serving


@pytest.mark.parametrize("variable", ["SSL_CERT_FILE", "SSL_CERT_DIR"])
def test_the_environment_can_name_the_certificates(monkeypatch, variable):
    certificate = make_certificate("server")
    subprocess.run(["openssl", "rehash", certificate.parent], check=True)
    with serving(certificate, monkeypatch) as config:
        with pytest.raises(ValueError, match="certificate.*SSL_CERT_FILE"):
            genielab.run(config)
        monkeypatch.setenv(variable, str(certificate if "FILE" in variable else certificate.parent))
        assert genielab.run(config)[0]["fm"] == 1


@pytest.mark.parametrize("address, trusted", [("127.0.0.1", "other"), ("127.0.0.2", "server")])
def test_a_certificate_of_another_signer_or_host_is_refused(monkeypatch, address, trusted):
    make_certificate("other")
    with serving(make_certificate("server", address), monkeypatch) as config:
        monkeypatch.setenv("SSL_CERT_FILE", f"{trusted}.crt")
        with pytest.raises(ValueError, match="certificate"):
            genielab.run(config)
