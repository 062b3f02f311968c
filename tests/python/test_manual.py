import doctest
import re
import shutil

from support import CUBIC_FONT, QUADRATIC_FONT, ROOT, cubic_ufo


def test_the_examples_of_the_manual_hold(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(CUBIC_FONT, ".")
    shutil.copy(QUADRATIC_FONT, ".")
    cubic_ufo().save("Narrow.ufo")
    cubic_ufo(0.5).save("Wide.ufo")
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", page, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(examples, {}, "python.md", None, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert result.attempted > 20 and not result.failed
