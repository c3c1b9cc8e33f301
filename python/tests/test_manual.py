import re

import pytest
from support import ROOT

import tickwatt

SNIPPETS = {
    page.name: snippets
    for page in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))
    if (snippets := re.findall(r"(?ms)^```python\n(.*?)^```$", page.read_text()))
}


@pytest.mark.parametrize("page", SNIPPETS)
def test_a_pages_snippets_run_in_turn(page):
    names = {}
    for snippet in SNIPPETS[page]:
        exec(compile(snippet, page, "exec"), names)
    assert isinstance(names["results"], tickwatt.Results)
