"""Reading levels of emotion, on a file whose answers are known."""

import numpy as np
from validation.emotion import is_red
from validation.runner import read_feelings

LEVELS = """time,id,energy,speed,fear,hope,red,blue
9.75,shy-2,1,0,0,0,0.9,0.8
9.75,shy-1,1,0,0,0,0.7,0.8
9.75,shy-large-1,1,0,0,0,1,0.8
10,shy-1,1,0,0,0,0.85,0.8
10,shy-large-1,1,0,0,0,1,0.8
"""


def test_only_a_crowds_own_members_count_as_red_while_they_are_present(tmp_path):
    path = tmp_path / "feelings.csv"
    path.write_text(LEVELS)
    felt = read_feelings(path)
    assert felt.times.tolist() == [9.75, 10]
    np.testing.assert_equal(
        felt.of(["shy-2", "shy-1"], "red"), [[0.9, 0.7], [np.nan, 0.85]]
    )
    assert is_red(felt, {"id": "shy"}).tolist() == [[False, True], [True, False]]
