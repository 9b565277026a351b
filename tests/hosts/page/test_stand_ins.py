"""The page's stand-ins for `scipy.special`, against scipy."""

import ast
import inspect
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special

import pmxl
from page.stand_ins.scipy import special as stand_ins

SIZES = np.concatenate([np.logspace(-300, 300, 121), np.logspace(-3, 2, 500), [0, np.inf]])
REALS = np.concatenate([SIZES, -SIZES, np.linspace(-40, 40, 4001), [np.nan]])
TAILS = np.concatenate([np.logspace(-300, -1, 40), np.linspace(0.1, 0.5, 9)])
CHANCES = np.concatenate([TAILS, 1 - np.logspace(-15, -0.4, 20), [0, 1, -0.1, 1.1, np.nan]])
SHAPES = np.array([1e-3, 0.02, 0.3, 0.5, 1, 1.5, 2, 7.3, 29, 31, 100, 1e3, 1e5])[:, None]
AROUND_THE_MEAN = np.abs(SHAPES + np.sqrt(SHAPES) * np.linspace(-30, 30, 121))
EDGES = np.array([-1, 0, 1, np.inf, np.nan])
FREEDOMS = np.array([1, 1.5, 2, 3, 10, 35, 399, 401, 1e4, 2e6, np.inf, 0, np.nan])[:, None]

CASES = [
    *((name, [REALS], 1e-12) for name in ("erfcx", "expit", "log_expit", "log_ndtr", "ndtr")),
    ("gamma", [REALS], 1e-13),
    ("gammaln", [REALS], 1e-11),
    ("logit", [np.append(CHANCES, 0.5 + 1e-12)], 1e-13),
    ("ndtri", [CHANCES], 1e-14),
    ("kl_div", [np.append(EDGES, [1e-100, 3, 1e100])[:, None], np.append(EDGES, 2.5)], 1e-14),
    *(
        (name, arguments, 1e-10)
        for name in ("gammainc", "gammaincc", "chdtrc")
        for arguments in ([SHAPES, SIZES], [SHAPES, AROUND_THE_MEAN], [EDGES[:, None], EDGES])
    ),
    ("gammaincinv", [SHAPES, np.abs(CHANCES)], 1e-10),  # scipy gives 0 for some chances below 0
    ("chdtri", [2 * SHAPES, CHANCES], 1e-10),
    # Past 1e150, scipy's square of t overflows.
    ("stdtr", [FREEDOMS, REALS[~(np.abs(REALS) > 1e150) | np.isinf(REALS)][::-7]], 1e-8),
    ("stdtrit", [FREEDOMS, CHANCES[~(np.abs(CHANCES) < 1e-100) & (CHANCES != 1)]], 1e-8),
]


@pytest.mark.parametrize(("name", "arguments", "tolerance"), CASES, ids=[c[0] for c in CASES])
def test_it_agrees_with_scipy(name, arguments, tolerance):
    ours, theirs = getattr(stand_ins, name)(*arguments), getattr(special, name)(*arguments)
    assert_allclose(ours, theirs, rtol=tolerance, atol=1e-300)


def test_the_far_tail_of_t_is_cauchy_s_where_scipy_overflows():
    tails = np.logspace(-300, -20, 15)
    assert_allclose(stand_ins.stdtrit(1, tails), -1 / (np.pi * tails), rtol=1e-11)
    assert_allclose(stand_ins.stdtr(1, -1 / (np.pi * tails)), tails, rtol=1e-11)


@pytest.mark.parametrize("options", [{}, {"axis": 0}, {"axis": -1, "keepdims": True}])
@pytest.mark.parametrize("extreme", [-np.inf, np.inf, np.nan, 1e300, -800.0])
def test_logsumexp_agrees_with_scipy(extreme, options):
    terms = [[extreme, extreme, extreme], [extreme, 710.0, 709.0]]
    assert_allclose(stand_ins.logsumexp(terms, **options), special.logsumexp(terms, **options))


def test_every_stand_in_is_compared():
    assert {name for name, _, _ in CASES} | {"logsumexp"} == set(stand_ins.__all__)


@pytest.mark.parametrize("name", sorted(set(stand_ins.__all__) - {"logsumexp"}))
@pytest.mark.parametrize("argument", [1, 0.25, np.array(0.25), [], [[0.25], [0.5]]], ids=repr)
def test_the_result_has_scipy_s_type_and_shape(name, argument):
    arguments = [argument] * getattr(special, name).nin
    ours, theirs = getattr(stand_ins, name)(*arguments), getattr(special, name)(*arguments)
    assert (type(ours), ours.shape, ours.dtype) == (type(theirs), theirs.shape, theirs.dtype)


def lacking(source):
    """What `source` takes from scipy that the page does not have."""
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Import(names=names):
                yield from (each.name for each in names if each.name.startswith("scipy"))
            case ast.ImportFrom(module=str(module), names=names) if module.startswith("scipy"):
                offered = {"scipy": ["special"], "scipy.special": stand_ins.__all__}.get(module, [])
                yield from (each.name for each in names if each.name not in offered or each.asname)
            case ast.Attribute(value=ast.Name(id="special"), attr=name):
                yield from {name} - set(stand_ins.__all__)
            case ast.Call(func=ast.Attribute(value=ast.Name(id="special"), attr=name)):
                function = getattr(stand_ins, name, lacking)
                taken = inspect.signature(function, follow_wrapped=False).parameters
                yield from (f"{name}({k.arg}=)" for k in node.keywords if k.arg not in taken)


def test_pmxl_uses_nothing_of_scipy_that_the_page_lacks():
    paths = Path(pmxl.__file__).parent.rglob("*.py")
    assert not [(path.name, name) for path in paths for name in lacking(path.read_bytes())]


@pytest.mark.parametrize(
    "source",
    [
        "special.zeta(2)",
        "special.ndtr(x, out=x)",
        "from scipy import optimize",
        "from scipy.special import zeta",
        "import scipy.stats",
    ],
)
def test_a_use_that_the_page_lacks_is_noticed(source):
    assert list(lacking(source))
