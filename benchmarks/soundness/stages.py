"""One host and a chain of infected stages, with or without branches, relapse, waning and a reservoir."""

from dataclasses import dataclass
from functools import cached_property
from random import Random

import sympy

from benchmarks.soundness import theorems
from benchmarks.soundness.model import SLIVER, Model, Truth, formula, infix, inverted, loosened, truth


def staged(random: Random) -> Model:
    count = random.choice([1, 2, 2, 3, 3, 4])
    shape = _Shape(
        count=count,
        latent=random.randrange(min(count, 3)),
        incidence=random.choice(["mass", "mass", "standard", "saturating"]),
        branches=count > 1 and random.random() < 0.35,
        relapse=count > 1 and random.random() < 0.35,
        waning=random.random() < 0.35,
        deadly=random.random() < 0.5,
        reservoir=count < 4 and random.random() < 0.3,
    )
    return Model(
        "stages",
        shape.equations(),
        shape.definitions(),
        shape.infected,
        {stage: f"{share}({shape.force})*S" for stage, share in shape.entries.items()},
        {"S": "Lambda/mu"},
        shares=["p"] * shape.branches,
        points={"E1": shape.endemic_point()} if shape.has_closed_form else {},
        truths=shape.truths(),
    )


@dataclass(frozen=True)
class _Shape:
    count: int
    latent: int  # how many of the first stages do not transmit
    incidence: str
    branches: bool  # a share p of new cases skips the first stage
    relapse: bool  # from the last stage to the one before
    waning: bool
    deadly: bool
    reservoir: bool  # the last stage sheds into W, which transmits too

    @cached_property
    def stages(self) -> list[str]:
        return [f"{'E' if index < self.latent else 'I'}_{index + 1}" for index in range(self.count)]

    @cached_property
    def infected(self) -> list[str]:
        return self.stages + ["W"] * self.reservoir

    @cached_property
    def rates(self) -> dict[str, str]:
        return {state: f"beta_{state[-1]}" for state in self.infected[self.latent :]}

    @cached_property
    def entries(self) -> dict[str, str]:
        return dict(zip(self.stages, ["(1 - p)*", "p*"] if self.branches else [""], strict=False))

    @cached_property
    def force(self) -> str:
        form = {"mass": "{}*{}", "standard": "{}*{}/N", "saturating": "{0}*{1}/(1 + alpha*{1})"}[
            self.incidence
        ]
        return " + ".join(form.format(rate, state) for state, rate in self.rates.items())

    @cached_property
    def transfers(self) -> dict[str, str]:
        """Each infected state's equation without its new infections."""
        transfers = {stage: f"- k_{index + 1}*{stage}" for index, stage in enumerate(self.stages)}
        for index, (before, stage) in enumerate(zip(self.stages, self.stages[1:], strict=False)):
            transfers[stage] = f"+ gamma_{index + 1}*{before} {transfers[stage]}"
        if self.relapse:
            transfers[self.stages[-2]] += f" + rho*{self.stages[-1]}"
        if self.reservoir:
            transfers["W"] = f"+ xi*{self.stages[-1]} - nu*W"
        return transfers

    @cached_property
    def stay(self) -> sympy.Matrix:
        """Entry (i, j) is the time spent in state i by a case that starts in j."""
        flows = sympy.Matrix([-formula(self.transfers[state]) for state in self.infected])
        return inverted(flows.jacobian(sympy.symbols(self.infected)))

    @cached_property
    def entry(self) -> sympy.Matrix:
        return sympy.Matrix([formula(self.entries.get(state, "0*") + "1") for state in self.infected])

    @cached_property
    def offspring(self) -> sympy.Matrix:
        """The cases that one in each state goes on to cause, where all are susceptible."""
        pool = formula("1" if self.incidence == "standard" else "Lambda/mu")
        return (
            sympy.Matrix([[formula(self.rates.get(state, "0")) * pool for state in self.infected]])
            * self.stay
        )

    @property
    def has_closed_form(self) -> bool:
        return self.incidence == "mass" and not self.waning

    def equations(self) -> dict[str, str]:
        equations = {"S": f"Lambda - ({self.force})*S - mu*S" + " + omega*R" * self.waning}
        for state, transfers in self.transfers.items():
            gain = f"{self.entries[state]}({self.force})*S " if state in self.entries else ""
            equations[state] = (gain + transfers).removeprefix("+ ")
        return equations | {"R": f"gamma_{self.count}*{self.stages[-1]} - mu*R" + " - omega*R" * self.waning}

    def definitions(self) -> dict[str, str]:
        exits = {f"k_{number}": f"gamma_{number} + mu" for number in range(1, self.count + 1)}
        exits[f"k_{self.count}"] += " + delta" * self.deadly + " + rho" * self.relapse
        total = " + ".join(["S", *self.stages, "R"])
        return {"N": total, **exits, "R0": infix(self.offspring.dot(self.entry))}

    def endemic_point(self) -> dict[str, str]:
        """Lambda (1 - 1/R0) new cases in unit time, times the stay in each state."""
        levels = self.stay * self.entry * formula("Lambda*(1 - 1/R0)")
        point = {"S": "Lambda/(mu*R0)", **dict(zip(self.infected, map(infix, levels), strict=True))}
        return point | {"R": infix(levels[self.count - 1] * formula(f"gamma_{self.count}/mu"))}

    def truths(self) -> list[Truth]:
        last = self.stages[-1]
        found = [
            truth("identity", lhs="ddt(N)", rhs="Lambda - mu*N" + f" - delta*{last}" * self.deadly),
            truth("inequality", holds="ddt(S) <= Lambda - mu*S" + " + omega*R" * self.waning),
            truth(
                "identity",
                at="endemic",
                lhs="R",
                rhs=f"gamma_{self.count}*{last}/(mu{' + omega' * self.waning})",
            ),
            *theorems.bounded("N", "Lambda/mu"),
            *theorems.one_endemic_state(),
            theorems.dies_out(),
            theorems.forward(self.rates[last]),
            *self._by_comparison(),
        ]
        if self.incidence != "saturating":
            pool = "N" if self.incidence == "standard" else "Lambda/mu"
            found.append(truth("identity", at="endemic", lhs="S", rhs=f"{pool}/R0"))
        if not self.waning and self.incidence != "standard":  # Guo, Li and Shuai's Lyapunov function applies
            found.append(theorems.endemic_stable())
            found.append(truth("global_stability", at="endemic", given=["R0 > 1"]))
        if self.has_closed_form:
            found += [truth("equilibrium", at=self.endemic_point()), self._volterra()]
        return found

    def _by_comparison(self) -> list[Truth]:
        """Where N <= Lambda/mu, infection is at most its linear part at the disease-free point."""
        inside, anywhere = ["N <= Lambda/mu"], loosened(region=None)
        function = infix(self.offspring.dot(sympy.symbols(self.infected)))
        slips = (anywhere, loosened(given=None), loosened("sliver", given=[f"R0 <= {SLIVER}"]))
        pool = "" if self.incidence == "standard" else "*Lambda/mu"
        linear = " + ".join(f"{rate}*{state}{pool}" for state, rate in self.rates.items())
        rest = [
            f"{self.entries[state]}({linear} - ({self.force})*S)" if state in self.entries else "0"
            for state in self.infected
        ]
        return [
            truth("lyapunov", *slips, at="E0", function=function, region=inside, given=["R0 <= 1"]),
            truth("castillo_chavez", anywhere, at="E0", region=inside, G_hat=rest),
            truth(
                "inequality",
                loosened(given=inside),
                loosened(given=["R0 <= 1"]),
                loosened("sliver", given=[f"R0 <= {SLIVER}", *inside]),
                holds=f"ddt({function}) <= 0",
                given=["R0 <= 1", *inside],
            ),
        ]

    def _volterra(self) -> Truth:
        """Each state's distance x - x* - x* log(x/x*), weighted by the cases that it causes at x*."""
        point = self.endemic_point()
        weights = {"S": "1"} | {
            state: f"({infix(each)})/R0" for state, each in zip(self.infected, self.offspring, strict=True)
        }
        terms = [f"{weight}*({x} - {x}_e - {x}_e*log({x}/{x}_e))" for x, weight in weights.items()]
        levels = {f"{state}_e": point[state] for state in weights}
        return truth(
            "lyapunov", at="E1", function=" + ".join(terms).removeprefix("1*"), let=levels, given=["R0 > 1"]
        )
