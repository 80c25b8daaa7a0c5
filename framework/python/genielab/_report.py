"""Pages and figures that a notebook shows inline."""

import dataclasses
import html
import os
import pathlib


@dataclasses.dataclass(frozen=True)
class Figure:
    """One figure, whose text is `svg`."""

    __module__ = "genielab"

    svg: str = dataclasses.field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it as SVG."""
        if (suffix := pathlib.Path(path).suffix.lower()) in {".png", ".pdf", ".jpg", ".eps"}:
            raise ValueError(f"figures are SVG; save one as .svg, and convert that to {suffix}")
        pathlib.Path(path).write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg


@dataclasses.dataclass(frozen=True)
class Report:
    """A page that opens offline, whose text is `html`, and its `figures` by name."""

    __module__ = "genielab"

    html: str = dataclasses.field(repr=False)
    figures: dict[str, Figure]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the page."""
        pathlib.Path(path).write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        # In a frame, so that the page's styles and the notebook's leave each other alone.
        return (
            f'<iframe sandbox srcdoc="{html.escape(self.html)}" title="genielab report" '
            'style="width:100%;height:720px;border:0;resize:vertical;background:#fff"></iframe>'
        )
