import pytest
from paper_cases import write_paper_cases


@pytest.fixture(scope="session")
def paper(run_once, tmp_path_factory):
    return run_once("paper", write_paper_cases(tmp_path_factory.mktemp("paper")), "--only", "bills")
