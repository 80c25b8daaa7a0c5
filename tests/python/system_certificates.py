"""A wheel finds the certificates of a system that is not the one it was built on.

These tests replace the system's store, so only .ci/prove_wheel runs them, in its own chroot.
"""

import shutil
from pathlib import Path

import genielab
import pytest
from https_server import make_certificate, serving

STORES = {
    "Debian": "/etc/ssl/certs/ca-certificates.crt",
    "Fedora": "/etc/pki/tls/certs/ca-bundle.crt",
    "openSUSE": "/etc/ssl/ca-bundle.pem",
}


@pytest.mark.parametrize("system", STORES)
def test_the_store_is_found(monkeypatch, system):
    assert Path("/etc/debian_chroot").read_text() == "genielab-wheel\n"
    for store in STORES.values():
        Path(store).unlink(missing_ok=True)
    certificate = make_certificate("server")
    with serving(certificate, monkeypatch) as config:
        with pytest.raises(ValueError, match="certificate"):
            genielab.run(config)
        Path(STORES[system]).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(certificate, STORES[system])
        assert genielab.run(config)[0]["fm"] == 1
