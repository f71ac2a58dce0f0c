"""Builds the manual as a site: `python -m sphinx -W docs OUT`. It needs no network."""

import sys
from importlib import import_module
from pathlib import Path

sys.dont_write_bytecode = True  # the build leaves nothing in the source tree
sys.path.insert(0, str(Path(__file__).parent / "_ext"))

project = "turbotools"
release = import_module("turbotools").__version__

extensions = ["myst_parser", "sphinx.ext.autodoc", "generated"]
source_suffix = {".md": "markdown"}
exclude_patterns = ["archive"]
myst_heading_anchors = 4
myst_enable_extensions = ["deflist"]  # for the options of the command reference
smartquotes = False  # they would turn the two hyphens of an option into a dash
default_role = "literal"  # as backticks in a docstring are meant
highlight_language = "text"
maximum_signature_line_length = 90
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"turbotools {release}"
html_static_path = ["_static"]
html_css_files = ["wide.css"]
html_show_copyright = False
html_copy_source = False
html_domain_indices = False
