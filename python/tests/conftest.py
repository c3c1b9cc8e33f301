import pytest
from support import ROOT

import tickwatt


@pytest.fixture(scope="session", autouse=True)
def one_java(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch, tickwatt.session():
        patch.setenv("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        work = tmp_path_factory.mktemp("work")
        for folder in ("scenarios", "python"):
            (work / folder).symlink_to(ROOT / folder)
        patch.chdir(work)
        yield
