import numpy as np

from support.breeding import COPIES, bit_children


def on_a_line(x):
    place = np.array([0, 1, 2, 3, 10])[x.argmax(axis=1)]
    return np.column_stack([place, -place])


def test_alpha_favours_the_extreme_and_beta_the_similar():
    common = ("selection=random", "mating=similarity", "variation/mutation=none")
    first = bit_children(np.eye(5), *common, *COPIES, "mating.alpha=99", objectives=on_a_line)
    assert (first.argmax(axis=1) == 4).all()
    common += ("mating.beta=200", "variation.crossover.probability=1")
    for space in ("objective", "decision"):
        twins = bit_children(np.eye(5), *common, f"mating.space={space}", objectives=on_a_line)
        assert (twins.sum(axis=1) == 1).all(), "the most similar mate is the parent itself"
    far = bit_children(np.eye(5), *common, "mating.mate=dissimilar", objectives=on_a_line)
    both = far[far.sum(axis=1) == 2]
    assert len(both) and both[:, 4].all()
