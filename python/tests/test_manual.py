import re

from support import ROOT

import tickwatt


def test_the_snippets_run():
    for page in (
        "README.md",
        "docs/python.md",
        "docs/agents.md",
        "docs/aggregators.md",
        "docs/links.md",
        "docs/signals.md",
    ):
        names = {}
        for snippet in re.findall(r"(?ms)^```python\n(.*?)^```$", (ROOT / page).read_text()):
            exec(compile(snippet, page, "exec"), names)
        assert isinstance(names["results"], tickwatt.Results)
