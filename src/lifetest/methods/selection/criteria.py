"""The three criteria of Chiang, Wang, Tsai and Li (2018) for choosing between fitted models.

Each criterion gives a model a score, and `choose` takes the lowest. The first score is minus the
maximised log-likelihood; the paper calls this the ratio of maximised likelihoods (RML), and it is
right most often. The other two are distances between the fitted probabilities u_i = G((x_i - μ)/σ)
of the observed failures and their plotting positions a_i = (i - 1/2)/n.
"""

import numpy as np
from numpy.typing import ArrayLike

from lifetest.arrays import Floats, Integers
from lifetest.methods.samples.scheme import Scheme
from lifetest.methods.selection.kolmogorov import ks_statistic

NO_CHOICE = -1


def midpoint_positions(scheme: Scheme) -> Floats:
    """Return the plotting positions (i - 1/2)/n of the observed ranks i.

    Examples
    --------
    >>> midpoint_positions(Scheme.first(2, 10))
    array([0.05, 0.15])
    """
    return (np.array(scheme.ranks) - 0.5) / scheme.n


def stabilised_distance(probabilities: ArrayLike, scheme: Scheme) -> Floats:
    """Return the distance of the stabilised probability plot, D_SP.

    D_SP = (2/π) max |arcsin √a_i - arcsin √u_i|. The transformation gives all ranks about the same
    variance, so that the tails count as much as the middle.

    Parameters
    ----------
    probabilities
        The u_i, along the last axis.
    scheme
        Their ranks.

    Returns
    -------
    ndarray
        D_SP for each sample.

    References
    ----------
    Chiang, J.-Y., Wang, S., Tsai, T.-R. and Li, T. (2018). Model selection approaches for
    predicting future order statistics from type II censored data. Mathematical Problems in
    Engineering, article 3465909. Equation 36.

    Examples
    --------
    >>> stabilised_distance([0.25, 1.0], Scheme.first(2, 2)).round(4)  # 90° against 60°
    np.float64(0.3333)
    """
    angles = np.arcsin(np.sqrt(probabilities))
    angles -= np.arcsin(np.sqrt(midpoint_positions(scheme)))
    return 2 / np.pi * np.abs(angles, out=angles).max(axis=-1)


def plain_distance(probabilities: ArrayLike, scheme: Scheme) -> Floats:
    """Return the untransformed distance D = (2/π) max |a_i - u_i| + 1/(2n).

    It orders models as the Kolmogorov-Smirnov statistic does.

    Parameters
    ----------
    probabilities, scheme
        As for `stabilised_distance`.

    Returns
    -------
    ndarray
        D for each sample.

    Notes
    -----
    The printed equation has √a_i in place of a_i. We take that for a misprint, and follow the
    paper's program and tables, which have no root.

    References
    ----------
    Chiang, J.-Y., Wang, S., Tsai, T.-R. and Li, T. (2018). Model selection approaches for
    predicting future order statistics from type II censored data. Mathematical Problems in
    Engineering, article 3465909. Equation 40.

    Examples
    --------
    >>> plain_distance([0.25, 0.75], Scheme.first(2, 2))
    np.float64(0.25)
    """
    half_step = 0.5 / scheme.n
    return 2 / np.pi * (ks_statistic(probabilities, scheme) - half_step) + half_step


def choose(*scores: ArrayLike) -> Integers:
    """Choose the model with the lowest score, for each sample.

    Parameters
    ----------
    *scores
        An array for each model, with a score for each sample. NaN marks a failed fit.

    Returns
    -------
    ndarray of int
        The index of the chosen model, or `NO_CHOICE` if all fits failed. A tie goes to the later
        model.

    References
    ----------
    Chiang, J.-Y., Wang, S., Tsai, T.-R. and Li, T. (2018). Model selection approaches for
    predicting future order statistics from type II censored data. Mathematical Problems in
    Engineering, article 3465909. Equations 34 and 37, in Algorithms 1 and 2; Algorithm 3 does the
    same with D.

    Examples
    --------
    >>> choose([1.0, 2.0, 3.0, np.nan], [2.0, 2.0, np.nan, np.nan])
    array([ 0,  1,  0, -1])
    """
    lowest, choice = np.array(np.inf), np.array(NO_CHOICE)
    for index, score in enumerate(map(np.asarray, scores)):
        choice = np.where(score <= lowest, index, choice)
        lowest = np.fmin(lowest, score)
    return choice
