"""Each way to lay out a system gives the same system."""

import pytest

from verify.errors import InputError

SIR = "S: -beta*S*I; I: beta*S*I - gamma*I; R: gamma*I"
RIGHT = {"S": r"-\beta SI", "I": r"\beta SI - \gamma I", "R": r"\gamma I"}


def rows(left, between, row="{} = {}"):
    return between.join(row.format(left.replace("X", state), right) for state, right in RIGHT.items())


DOTS = rows(r"\dot X", r"\\", "{} &= {}")


@pytest.mark.parametrize(
    "left",
    [
        r"\frac{dX}{dt}",
        r"\dfrac{d X(t)}{d t}",
        r"\frac{\mathrm{d}X}{\mathrm{d}t}",
        r"\frac{\text{d}\,X}{\text{d}\,t}",
        r"\frac{{\rm d}X}{{\rm d}t}",
        r"\frac{\mathit{dX}}{\mathit{dt}}",
        r"\frac{d}{dt}X\left(t\right)",
        r"\frac{d}{dt}\left(X\right)",
        r"\frac{d[X]}{dt}",
        r"\frac{dX}{d\tau}",
        r"{dX \over dt}",
        r"\dot X",
        r"\dot{X}(t)",
        r"\dot{X(t)}",
        r"\overset{\cdot}{X}",
        r"X'",
        r"X^{\prime}(t)",
        r"{X}^{'}\left( t\right)",
        r"\dv{X}{t}",
        r"\dv{t}X",
        r"dX/dt",
        r"dX(t)/dt",
        r"\frac{dX}{dt}(t)",
        r"X^{\bullet}",
        r"f = \frac{dX}{dt}",
        r"\frac{d}{dt}&\,X",
        r"D_t X",
        r"\displaystyle\frac{\operatorname{d}\!X}{\operatorname{d}\!t}",
    ],
)
def test_derivatives(drafted, assert_model, left):
    assert_model(drafted(r"\begin{align}" + rows(left, r"\\", "{} &= {}") + r"\end{align}"), SIR)


@pytest.mark.parametrize(
    "text",
    [
        r"\begin{eqnarray*}" + rows(r"\dot X", r"\nonumber\\[2mm]", "{} &=& {},") + r"\end{eqnarray*}",
        r"\[(M) = \begin{cases}" + DOTS + r"\end{cases}\]",
        r"\[\left\{\begin{array}{r@{}cl}" + rows(r"\dot X", r"\\", "{} &=& {}") + r"\end{array}\right.\]",
        r"\[\left.\begin{aligned}" + DOTS + r"\end{aligned}\right\}\tag{2.1}\]",
        r"\[\left(\begin{aligned}" + DOTS + r"\end{aligned}\right)\]",
        r"\begin{equation}\label{eq:a=b}\begin{split}" + DOTS + r".\end{split}\end{equation}",
        r"\begin{alignat}{2}"
        + rows(r"\dot X", r"\\", r"{} &= {} &\quad& \text{{(a class)}}")
        + r"\end{alignat}",
        r"\begin{align}" + rows(r"\dot X", "&", "{} &= {}") + r"\end{align}",
        r"\begin{align}" + rows(r"\dot X", r"\\", r"\text{{Rate:}}\quad {} &= {}") + r"\end{align}",
        r"\begin{align}" + rows(r"\dot X", r"\\", r"{} &= {}, & S(0) &= S_0") + r"\end{align}",
        r"\begin{align}" + rows(r"\dot X", r"\\", r"{} &= {} \equiv f(S, I)") + r"\end{align}",
        r"\begin{align}" + rows(r"\dot X", r"\\", r"{} &= f_1(S, I) = {}") + r"\end{align}",
        r"\begin{align}" + DOTS + r",\quad t \ge 0\end{align}",
        r"\begin{align}" + DOTS + r"\\ \dot S + \dot I + \dot R &= 0\end{align}",
        rows(r"\dot X", "\n", r"$${} = {} \quad (1)$$"),
        rows(r"\dot X", "\n", r"$${} = {} (3.1)$$"),
        rows(r"\dot X", "\n", r"$${} = {} \ldots\ldots (2a)$$"),
        rows(r"\dot X", " and ", r"${} = {}$"),
        rows(r"\dot X", r"\\", r"${}$ = ${}$"),
        rows(r"\dot X", "\nThe next class is fed by the one before it, so that it obeys\n", r"\[{} = {}.\]"),
        "$$" + rows(r"\dot X", r",\qquad ") + "$$",
        "$$" + rows(r"\dot X", r"\text{ and }") + "$$",
        "$$" + rows(r"\frac{dX}{dt}", " \\\n") + "$$",
        r"\[\frac{d}{dt}\begin{pmatrix}S\\I\\R\end{pmatrix}=\begin{pmatrix}"
        + r"\\".join(RIGHT.values())
        + r"\end{pmatrix}\]",
        r"\begin{align}\dot S &= -\beta SI\\ \dot I &= \beta SI \nonumber\\ &\quad - \gamma I\\"
        r"\dot R &= \gamma I\end{align}",
        r"\begin{align}\dot S &= -\beta SI\\ \dot I &= \beta SI - \\ & \gamma I\\"
        r"\dot R &= \gamma I\end{align}",
        r"\begin{align}\dot S &= -\beta SI\\ \dot I &= I\left(\beta S\right.\\ "
        r"&\left.-\gamma\right)\\ \dot R &= \gamma I\end{align}",
        r"$$\dot S = -\beta SI$$ $$\dot I = \beta SI$$ $$-\gamma I$$ $$\dot R = \gamma I$$",
        r"\[\dot S = -\beta SI,\quad \dot I = -\dot S - \dot R,\quad \dot R = \gamma I\]",
        r"\[-\frac{dS}{dt} = \beta SI,\quad \frac{dI}{dt} = \beta SI - \gamma I,"
        r"\quad \frac1\gamma\frac{dR}{dt} = I\]",
        r"\[\dot S = -\beta S_tI_t,\quad \dot I = \beta S_tI_t - \gamma I_t,\quad \dot R = \gamma I_t\]",
        r"\[\dot S = -\underbrace{\beta SI}_{\text{infection}},"
        r"\dot I = \textcolor{red}{\upbeta\cdot S\times I}"
        r"-\overbrace{\gamma\,I}^{a+b}, \dot R = \boldsymbol{\gamma}.I\]",
        "% $$\\dot S = S$$ $$\\dot I = S$$\n\\begin{comment}$\\dot S = I$, $\\dot I = S$\\end{comment}"
        + rf"\begin{{align}}{DOTS}\end{{align}}",
        r"Consider \[\dot x = f(x, y), \quad \dot y = g(x, y).\] One such system is \begin{align}"
        + DOTS
        + r"\end{align}",
        r"Put $\beta' = \beta/N$, $\gamma' = \gamma/N$ in what we do below. \begin{align}"
        + DOTS
        + r"\end{align}",
        r"Put $v = \dot u$ in \begin{align}" + DOTS + r"\end{align}",
        r"$$\eqalign{" + rows(r"\dot X", r"\cr", "{} &= {}") + r"}\eqno(1)$$",
        r"Decay obeys $\dot u = -ku$, as is known to all. \begin{align}" + DOTS + r"\end{align}",
        r"$$\dot S = -\beta SI \\ \dot I &:= \beta SI - \gamma I \\ \dot R = \gamma I$$",
        rows(r"\dot X", "\n", "$${} = {}$$") + r"$$\dot N = 0$$ for the total $N = S + I + R$",
        r"\begin{align}" + DOTS + r"\end{align} Adding, \[\dot N = 0.\]",
    ],
)
def test_layouts(drafted, assert_model, text):
    assert_model(drafted(text), SIR)


@pytest.mark.parametrize(
    "text",
    [
        "dS/dt = -βSI\ndI/dt = βSI − γI\ndR/dt = γI",
        "- dS/dt = -beta*S*I\n- dI/dt = beta*S*I - gamma*I\n- dR/dt = gamma*I",
        "1. dS/dt = -beta S I\n2. dI/dt = beta S I - gamma I\n3. dR/dt = gamma I",
        "The model is dS/dt = –β·S·I, dI/dt = β×S×I – γI, and dR/dt = γI, where β is a rate.",
        "Ṡ = −𝛽𝑆𝐼   (1)\nİ = 𝛽𝑆𝐼 − 𝛾𝐼   (2)\nṘ = 𝛾𝐼   (3)",
        "S′(t) = −βS(t)I(t)\nI′(t) = βS(t)I(t)\n    − γI(t)\nR′(t) = γI(t)",
        "dS\ndt = −βSI\ndI\ndt = βSI − γI\ndR\ndt = γI",
        "dS\n= −βSI\ndt\ndI\n= βSI − γI\ndt\ndR\n= γI\ndt",
        "```\ndS/dt = -β * S * I  # infection\ndI/dt = β * S * I - γ * I\ndR/dt = γ * I\n```",
        "```{r}\ndS/dt = 1 - I\ndI/dt = S\n```\nIt costs $5.\n\n```math\n" + DOTS + "\n```",
        "> " + rows(r"\dot X", "\n> ", "$`{} = {}`$"),
        rows(r"\\frac{dX}{dt}", "\n", r"\\[{} = {}\\]")
        .replace(r"\beta", r"\\beta")
        .replace(r"\gamma", r"\\gamma"),
        rows(r"\dot X", "\n\n", "$$\n{} = {}\n$$ {{#eq-one}}"),
        rows(r"\frac{dX}{dt}", "\n", "![](https://example.org/gif.latex?{}={})").replace(" ", "%20"),
        "d<i>S</i>/d<i>t</i> = -&beta;SI<br>\ndI/dt = &beta;SI &minus; &gamma;I<br>\ndR/dt = &gamma;I",
        "<::dS/dt = -βSI, (1a) : equation::>\n\n<a id='x'></a>\n$$I' = βSI - γI$$\ndR / dt = γI",
        r"\begin{equation}\begin{split}" + DOTS + r"\end{split} (\#eq:sir)\end{equation}",
        "- **Susceptible**: dS/dt = -βSI\n- **Infected**: dI/dt = βSI - γI\n- **Removed**: dR/dt = γI",
        "⎧ dS/dt = -βSI Eq. 1\n\n3 of 12\n\n⎨ dI/dt = βSI - γI\n⎩ dR/dt = γI",
        "dS\n── = -βSI\ndt\n\ndI\n── = βSI - γI\ndt\n\ndR\n── = γI\ndt",
        "| dS/dt = -βSI |\n| dI/dt = βSI - γI |\n| dR/dt = γI |",
        "d*S*/d*t* = -β*SI*\n\nd*I*/d*t* = β*SI* - γ*I*\n\nd*R*/d*t* = γ*I*",
    ],
)
def test_markdown_and_text(drafted, assert_model, text):
    assert_model(drafted(text, ".md"), SIR)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_encodings_and_line_ends(drafted, assert_model, encoding):
    result = drafted("A model.\r\ndS/dt = -βSI\r\ndI/dt = βSI - γI\r\ndR/dt = γI".encode(encoding), ".txt")
    assert_model(result, SIR)
    assert "R: gamma*I  # line 4" in result.text


TWO = (
    rf"\begin{{align}}{DOTS}\end{{align}}"
    + "\nWithout immunity it is\n"
    + r"$$S' = aI - bSI, \quad I' = bSI - aI$$"
)


def test_systems_are_listed_and_chosen(drafted, assert_model):
    assert drafted(TWO).systems == ("1: line 1: S, I, R (drafted)", "2: line 3: S, I")
    assert_model(drafted(TWO, system=2), "S: a*I - b*S*I; I: b*S*I - a*I")
    with pytest.raises(InputError, match=r"no system 3.*2: line 3: S, I"):
        drafted(TWO, system=3)


def test_a_first_system_with_gaps_is_not_passed_over(drafted):
    result = drafted(TWO.replace(r"\dot", r"\ddt", 3))
    assert len(result.gaps) == 3
    assert r"\ddt is not defined" in result.gaps[0]


@pytest.mark.parametrize(
    "text",
    [
        r"Growth is $\frac{dN}{dt} = rN$.",
        r"$$\frac{dS}{dt} = \frac{dI}{dt} = 0$$",
        r"Let $\dot N = a(E - N)$. It is at rest where $\dot E = a(E - N) = 0$ holds.",
        r"$$\dot S = 0, \quad \dot I = 0$$",
        r"$$S_{t+1} = S_t - bS_tI_t, \quad I_{t+1} = bS_tI_t$$",
        r"$$f'(x) = g(x) + x, \quad g'(x) = f(x)$$",
        r"$$a_{ii'} = b_{jj'}, \quad b_{jj'} = a_{ii'}$$",
        "",
    ],
)
def test_no_system(drafted, text):
    with pytest.raises(InputError, match="No system"):
        drafted(text)


def test_two_models_that_each_define_their_total(drafted, assert_model):
    result = drafted(
        r"$$S' = -aSI/N \\ I' = aSI/N \\ N = S + I$$ Another model has other classes altogether: "
        r"$$U' = -aUW/N \\ W' = aUW/N \\ N = U + W$$"
    )
    assert_model(result, "S: -a*S*I/N; I: a*S*I/N", "N: S + I")


@pytest.mark.parametrize(
    "row", [r"\midrule N' &= \end{align} Here $N = S + I$.", r"S + &I& + R = N \end{align}"]
)
def test_a_last_row_about_the_total(drafted, row):
    result = drafted(r"\begin{align} S' &= -aSI \\ I' &= aSI - gI \\ R' &= gI \\ " + row)
    assert (result.gaps, result.systems) == ((), ("1: line 1: S, I, R (drafted)",))


def test_a_wide_space_inside_a_fraction(drafted, assert_model):
    result = drafted(r"$$S' = -\frac{a\quad S}{K}I, I' = aSI$$")
    assert_model(result, "S: -a*S*I/K; I: a*S*I")


def test_a_constant_total_is_no_equation(drafted, assert_model):
    result = drafted(r"$$\frac{d}{dt}(S + I) = 0 \\ \frac{dS}{dt} = -aSI \\ \frac{dI}{dt} = aSI$$")
    assert_model(result, "S: -a*S*I; I: a*S*I")


def test_a_state_of_two_words(drafted, assert_model):
    ward = r"(\text{In Ward})"
    start = rf"$$\frac{{dI}}{{dt}} = -hI \\ \frac{{d}}{{dt}}{ward} = hI - g"
    assert_model(drafted(rf"{start}\cdot{ward}$$"), "I: -h*I; InWard: h*I - g*InWard")
    assert "a function or a product" in drafted(f"{start}{ward}$$").gaps[0]


@pytest.mark.parametrize(
    "text",
    [
        r"\dot E^{(1)} = -aE^{(1)}, \dot E^{(n)} = aE^{(n-1)} - aE^{(n)}",
        r"\dot S_i = -aS_iI_i^{(1)}, \dot I_i^{(1)} = aS_iI_i^{(1)}",
    ],
)
def test_an_index_beside_a_superscript(drafted, text):
    assert "an index" in drafted(f"$${text}$$").gaps[0]


def test_twins_that_differ_in_case(drafted):
    assert "Near twins" in drafted("$$S' = K_{IS}I - aSI, I' = aSI - k_{IS}I$$").warnings[0]
