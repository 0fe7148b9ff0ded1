from pathlib import Path

import pytest

import greenfront as gf


def test_the_file_holds_what_python_makes(cli):
    sizes = ["--customers", 12, "--depots", 3, "--vehicles", 5, "--products", 4, "--seed", 9]
    assert cli("generate", *sizes, "--out", "made.json").status == 0
    made = gf.generate(customers=12, depots=3, vehicles=5, products=4, seed=9)
    assert gf.read("made.json") == made
    assert cli("generate", *sizes, "--out", "-").out == Path("made.json").read_text()


def test_from_reads_a_cordeau_file(cli):
    Path("two.txt").write_text("2 1 2 1\n0 80\n1 3 4 0 7\n2 5 5 0 9\n3 0 0 0 0\n")
    assert cli("generate", "--from", "two.txt", "--out", "made.json").status == 0
    assert [each.demand["P1"] for each in gf.read("made.json").customers] == [7, 9]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--customers", "many"], "is not a number"),
        (["--customers", 0], "--customers is 0"),
        (["--vehicles", 1], "--vehicles is 1"),
        (["--from", "absent.txt"], "absent.txt"),
        (["--from", "absent.txt", "--customers", 5], "leave out --customers"),
        (["--out", "made.csv"], "ends in .json"),
    ],
)
def test_bad_arguments_get_one_message_and_no_file(cli, arguments, message):
    run = cli("generate", "--out", "made.json", *arguments)
    assert run.status == 2
    assert message in run.err
    assert run.err.count("\n") == 1
    assert not list(Path().iterdir())
