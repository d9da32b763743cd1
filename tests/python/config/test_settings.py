import pytest

from fairpremium.config.settings import read_settings
from fairpremium.errors import InputError
from harness import write_files


def test_aliases_that_multiply_are_refused_at_their_line(tmp_path):
    levels = [f"  a{n}: &a{n} [{', '.join([f'*a{n - 1}' if n else 'x'] * 9)}]" for n in range(30)]
    write_files(tmp_path, {"fairpremium.yml": "\n".join(["assumptions:", *levels])})
    with pytest.raises(InputError, match=r"fairpremium.yml, line 7: .*aliases.*limit of 1,000,000"):
        read_settings(tmp_path)


def test_an_alias_inside_itself_is_refused(tmp_path):
    write_files(tmp_path, {"fairpremium.yml": "assumptions: &a {horizon: *a}"})
    with pytest.raises(InputError, match="alias inside itself"):
        read_settings(tmp_path)


def test_an_ordinary_alias_is_followed(tmp_path):
    write_files(tmp_path, {"fairpremium.yml": "inputs: {banks: &a {encoding: gbk}, ratings: *a}"})
    assert read_settings(tmp_path).inputs["ratings"][0].encoding == "gbk"
