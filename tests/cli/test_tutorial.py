"""The tutorial works as typed, and prints what it shows."""

from toolchain import code_blocks, type_in

PAGE = "docs/tutorial.md"


def test_the_commands_print_what_the_page_shows(genielab):
    printed = type_in("exec 2>&1\n" + "".join(code_blocks(PAGE, "sh")), genielab)
    for shown in code_blocks(PAGE, "text"):
        assert shown in printed
    for made in ["clusters.csv", "report.html", "results/traps/report.html"]:
        assert (genielab.folder / made).stat().st_size > 0
