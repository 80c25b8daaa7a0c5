"""Reading what genielab writes as CSV."""

import csv
import io


def table(text):
    """The rows, each a dictionary by the header's names."""
    return list(csv.DictReader(io.StringIO(text)))
