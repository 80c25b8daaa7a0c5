"""Pages, figures and document tables, from `genielab cluster` and `genielab run`."""

import html
import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest
from sklearn.datasets import load_iris
from sklearn.decomposition import PCA

AWKWARD = ["<b>bold</b>", "=1+1", 'a, "b" [c]', "50% & $5 #1 a_b|c", r"\end{table}~^", "*é ą 中"]

# Shows each page in frames of a laptop's and a phone's width, and reports what is wrong with it.
INSPECTOR = """<script>
onload = () => {
  const found = [...document.querySelectorAll("iframe")].map(frame => {
    const page = frame.contentDocument;
    const cut = text => {
      const [inner, outer] = [text, text.ownerSVGElement].map(e => e.getBoundingClientRect());
      return inner.left < outer.left || inner.right > outer.right
        || inner.top < outer.top || inner.bottom > outer.bottom;
    };
    return {
      overflows: page.documentElement.scrollWidth > frame.width,
      figures: [...page.querySelectorAll("svg")].filter(svg => svg.clientWidth > 300).length,
      clipped: [...page.querySelectorAll("svg text")].filter(cut).map(text => text.textContent),
      foreign: page.querySelectorAll("b, script, link, [src], [href]").length,
      text: page.body.textContent,
    };
  });
  document.body.textContent = JSON.stringify(found);
};
</script>"""


def texts(figure):
    return [node.text for node in ElementTree.parse(figure).iter() if node.tag.endswith("}text")]


def need(*programs):
    found = next(filter(None, map(shutil.which, programs)), None)
    return found or pytest.skip(f"{programs[0]} is not installed")


@pytest.fixture
def sweep(genielab, tmp_path):
    """The results of a sweep with awkward names, a wrong published value and every figure."""
    config = {
        "version": 1,
        "title": AWKWARD[0],
        "datasets": [
            {"name": "iris", "generate": "iris"},
            {"name": "dna", "generate": "dna", "n": 30, "length": 20, "edits": 5},
            *({"name": name, "generate": "blobs", "n": 40} for name in AWKWARD),
            {"name": "n{n}", "generate": "blobs", "sweep": {"n": list(range(20, 60))}},
        ],
        "methods": [
            {"name": "single"},
            {"name": "kmeans", "label": AWKWARD[3]},
            {"name": "genie", "sweep": {"threshold": [step / 20 for step in range(1, 13)]}},
        ],
        "seeds": 2,
        "scores": ["fm", "evaluations"],
        "figures": [
            {"kind": "dendrogram", "name": "tree", "dataset": "iris", "method": "single"},
            {"kind": "inequity", "name": "curves", "dataset": "iris", "methods": ["single"]},
        ],
        "expected": [{"score": "fm", "source": AWKWARD[4], "values": {"iris": {"single": 0.123}}}],
    }
    (tmp_path / "sweep.json").write_text(json.dumps(config))
    genielab("run", "sweep.json", "--out", "out", "--check", status=1)
    return tmp_path / "out"


def test_pages_fit_a_laptop_and_a_phone_and_keep_text_as_text(genielab, sweep, tmp_path):
    browser = need("chromium", "chromium-browser", "google-chrome")
    quoted = [name.replace('"', '""') for name in AWKWARD]
    rows = "".join(f'"{name}",{i * i},{i % 2},"{name}"\n' for i, name in enumerate(quoted))
    flags = ("-k", "6,2", "--truth-column", "class", "--report", "cluster.html")
    genielab("cluster", "-", *flags, input=f"id,<b>x</b>,y,class\n{rows}")
    frames = "".join(
        f'<iframe width="{width}" srcdoc="{html.escape(page.read_text())}"></iframe>'
        for page in (tmp_path / "cluster.html", sweep / "report.html")
        for width in (1280, 360)
    )
    (tmp_path / "frames.html").write_text(f'<meta charset="utf-8">{INSPECTOR}{frames}')
    options = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking"]
    options += [f"--user-data-dir={tmp_path / 'profile'}", "--dump-dom"]
    dom = subprocess.check_output(
        [browser, *options, (tmp_path / "frames.html").as_uri()], text=True, timeout=120
    )
    pages = json.loads(html.unescape(re.search("<body>(.*)</body>", dom, re.DOTALL)[1]))
    assert [page["figures"] for page in pages] == [4, 4, 6, 6]
    for page in pages:
        assert (page["overflows"], page["clipped"], page["foreign"]) == (False, [], 0)
        assert all(name in page["text"] for name in AWKWARD)
    assert all(word in pages[-1]["text"] for word in ("≠ 0.123", "1 differs", "n/a", "SHA-256"))


def test_latex_tables_compile_alone_and_inside_a_paper(sweep):
    pdflatex = need("pdflatex")
    tables = sorted((sweep / "tables").glob("*.tex"))
    inputs = "".join(rf"\input{{{table.name}}}" for table in tables)
    paper = (
        rf"\documentclass{{article}}\begin{{document}}{inputs}\typeout{{THE END}}\end{{document}}"
    )
    (sweep / "tables/paper.tex").write_text(paper)
    for name, expected, unwanted in (
        ("paper.tex", "THE END", "Float too large"),
        ("fm.tex", " pages, ", "Overfull"),
    ):
        command = [pdflatex, "-interaction=nonstopmode", "-no-shell-escape", name]
        done = subprocess.run(command, cwd=sweep / "tables", capture_output=True, check=False)
        log = done.stdout.decode(errors="replace")
        assert done.returncode == 0, log
        assert expected in log
        assert unwanted not in log


def test_markdown_keeps_its_columns_and_figures_are_valid_files(sweep):
    lines = (sweep / "tables/fm.md").read_text().splitlines()
    rows = [re.split(r"(?<!\\)\|", line)[1:-1] for line in lines if line.startswith("|")]
    assert {len(row) for row in rows} == {15}
    names = [re.sub(r"\\(.)", r"\1", row[0].strip()) for row in rows]
    assert names[4:10] == AWKWARD
    assert " **0.923** " in rows[2]
    figures = {figure.stem: texts(figure) for figure in (sweep / "figures").iterdir()}
    assert "versicolor" in figures["tree"]
    assert "single" in figures["curves"]
    assert AWKWARD[3] in figures["violins-fm"]
    assert AWKWARD[3] in figures["ranks-fm"]


def test_the_same_input_gives_the_same_page_whatever_the_threads(genielab, tmp_path):
    np.save(tmp_path / "points.npy", np.random.default_rng(0).normal(size=(5000, 3)))
    one, two = (
        genielab("cluster", "points.npy", "--report", "-", "--threads", threads).stdout
        for threads in (1, 2)
    )
    assert one == two


def test_the_figures_show_the_numbers_of_the_clustering(genielab, tmp_path):
    iris = load_iris().data
    np.save(tmp_path / "iris.npy", iris)
    done = genielab("cluster", "iris.npy", "-k", 3, "--figures", "figures/")
    sizes = np.bincount(np.loadtxt(done.stdout.splitlines()[1:], int, delimiter=",")[:, 1])[1:]
    assert texts(tmp_path / "figures/sizes.svg")[-3:] == [str(n) for n in sorted(sizes)[::-1]]
    for number, share in enumerate(PCA(2).fit(iris).explained_variance_ratio_, 1):
        title = f"Principal component {number} ({share:.0%})"
        assert title in texts(tmp_path / "figures/scatter.svg")
    assert "forced merge" in texts(tmp_path / "figures/inequity.svg")


def test_a_condensed_dendrogram_accounts_for_every_object(genielab, tmp_path):
    np.save(tmp_path / "points.npy", np.random.default_rng(1).normal(size=(2000, 2)))
    genielab("cluster", "points.npy", "-k", 3, "--figures", "figures")
    labels = texts(tmp_path / "figures/dendrogram.svg")
    assert sum(int(label.strip("()")) for label in labels if label.startswith("(")) == 2000


@pytest.mark.parametrize(
    ("objects", "flags", "figures"),
    [
        ("ab\nabc\nxyz\n", (), {"dendrogram", "inequity", "sizes"}),
        ("1 2\n3 4\n9 9\n", ("--method", "kmeans"), {"scatter", "sizes"}),
        ("0 0 0\n" * 4, (), {"dendrogram", "inequity", "scatter", "sizes"}),
        ("-8e307\n8e307\n0\n", (), {"dendrogram", "inequity", "scatter", "sizes"}),
        ("0\n1e-300\n3e-300\n", (), {"dendrogram", "inequity", "scatter", "sizes"}),
    ],
)
def test_each_figure_that_applies_is_drawn_in_finite_numbers(
    genielab, tmp_path, objects, flags, figures
):
    genielab("cluster", "-", "-k", 2, "--figures", "figures", *flags, input=objects)
    assert {figure.stem for figure in (tmp_path / "figures").iterdir()} == figures
    for figure in (tmp_path / "figures").iterdir():
        assert texts(figure)
        assert not re.search("nan|inf", figure.read_text())
