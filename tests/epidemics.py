"""Small models whose global behaviour is known from the literature, for the kinds that decide it."""


def model(equations, infected, definitions="", points="", more=""):
    rates = "".join(f"    {each.strip()}\n" for each in equations.split(";"))
    return (
        f"model:\n  equations:\n{rates}  infected: [{infected}]\n  definitions: {{{definitions}}}\n  {more}\n"
        f"points: {{{points}}}\n"
    )


SIR = model(
    "S: L - b*S*I - m*S; I: b*S*I - k*I; R: g*I - m*R",
    "I",
    "k: g + m + d, N: S + I + R, R0: b*L/(m*k), Ss: k/b, Is: m*(R0 - 1)/b",
    "E0: {S: L/m, I: 0, R: 0}, E1: {S: Ss, I: Is, R: g*Is/m}",
)
SIRS = model(
    "S: L - b*S*I - m*S + w*R; I: b*S*I - k*I; R: g*I - (m + w)*R",
    "I",
    "k: g + m + d, N: S + I + R, R0: b*L/(m*k)",
)
SIRS_STANDARD = model(
    "S: L - b*S*I/N - m*S + w*R; I: b*S*I/N - k*I; R: g*I - (m + w)*R", "I", "k: g + m, N: S + I + R, R0: b/k"
)
SIS_STANDARD = model("S: L - b*S*I/N - m*S + g*I; I: b*S*I/N - k*I", "I", "k: g + m + d, N: S + I, R0: b/k")
SEIR_STANDARD = model(
    "S: L - b*S*I/N - m*S; E: b*S*I/N - (s + m)*E; I: s*E - (g + m)*I; R: g*I - m*R",
    "E, I",
    "N: S + E + I + R, R0: b*s/((s + m)*(g + m))",
)
SEIRS_DEADLY = model(
    "S: L - b*S*I/N - m*S + w*R; E: b*S*I/N - (s + m)*E; I: s*E - k*I; R: g*I - (m + w)*R",
    "E, I",
    "k: g + m + d, N: S + E + I + R, R0: b*s/((s + m)*k)",
)
SEIAR = model(
    "S: L - b*S*(I + e*A) - m*S; E: b*S*(I + e*A) - (s + m)*E; I: p*s*E - (g + m)*I;"
    "A: (1 - p)*s*E - (h + m)*A; R: g*I + h*A - m*R",
    "E, I, A",
    "R0: b*L*s/(m*(s + m))*(p/(g + m) + e*(1 - p)/(h + m))",
    more="parameters: {p: {range: [0, 1]}}",
)
SVIR = model(
    "S: L - b*S*I - (m + f)*S + w*V; V: f*S - e*b*V*I - (m + w)*V;I: b*(S + e*V)*I - (g + m)*I; R: g*I - m*R",
    "I",
    "R0: b*L*(m + w + e*f)/(m*(m + w + f)*(g + m))",
    more="parameters: {e: {range: [0, 1]}}",
)
SATURATING = model(
    "S: L - b*S*I/(1 + a*I) - m*S; E: b*S*I/(1 + a*I) - (s + m)*E; I: s*E - k*I",
    "E, I",
    "k: g + m, R0: b*L*s/(m*k*(s + m))",
)
HOST_VECTOR = model(
    "S: L - a*S*W/N - m*S; I: a*S*W/N - (g + m)*I; R: g*I - m*R; U: M - b*U*I/N - n*U; W: b*U*I/N - n*W",
    "I, W",
    "N: S + I + R, R0: sqrt(a*b*M*m/(L*n^2*(g + m)))",
)
VIRUS = model(
    "T: L - d*T - b*T*V; I: b*T*V - a*I; V: k*I - c*V",
    "I, V",
    "R0: b*L*k/(d*a*c)",
)
CHOLERA = model(
    "S: L - b*S*I - c*S*B/(K + B) - m*S; I: b*S*I + c*S*B/(K + B) - (g + m)*I; R: g*I - m*R; B: e*I - n*B",
    "I, B",
    "R0: L/(m*(g + m))*(b + c*e/(K*n))",
)
LOGISTIC = model(
    "S: r*S*(1 - S/K) - b*S*I; I: b*S*I - k*I",
    "I",
    "R0: b*K/k",
    "E0: {S: K, I: 0}, extinct: {S: 0, I: 0}",
)
SHARES = model(
    "S: m - b*S*I - m*S + w*R; I: b*S*I - (g + m)*I; R: g*I - (m + w)*R",
    "I",
    "R0: b/(g + m)",
    "E0: {S: 1, I: 0, R: 0}",
)
CLOSED = model(
    "S: m*N - b*S*I/N - m*S; I: b*S*I/N - (g + m)*I; R: g*I - m*R",
    "I",
    "N: S + I + R, R0: b/(g + m)",
    "E0: {S: 1, I: 0, R: 0}, E1: {S: 1/R0, I: m*(R0 - 1)/b, R: g*(R0 - 1)/b}",
)
CLOSED_SIRS = model("S: -b*S*I + w*R; I: b*S*I - g*I; R: g*I - w*R", "I", "R0: b/g", "E0: {S: 1, I: 0, R: 0}")
OUTBREAK = model("S: -b*S*I; I: b*S*I - g*I; R: g*I", "I", "R0: b/g", "E0: {S: 1, I: 0, R: 0}")
LEAKY_VACCINE = model(
    "S: m*N - b*S*I/N - (m + f)*S + c*I + w*V; I: b*(S + e*V)*I/N - (m + c)*I;V: f*S - e*b*V*I/N - (m + w)*V",
    "I",
    "S0: N*(m + w)/(m + w + f), V0: N - S0",
    "E0: {S: S0, I: 0, V: V0}",
    "parameters: {N: 1000, m: 0.01, w: 0.01, f: 0.2, c: 1, b: 3.3, e: {value: 0.2, range: [0, 1]}}",
)
ALLEE = model(
    "S: r*S*(S - A)*(1 - S) - b*S*I; I: b*S*I - k*I",
    "I",
    "",
    "E0: {S: 1, I: 0}",
    "parameters: {A: {range: [0, 1]}}",
)
ROSS = model("I: a*V*(1 - I) - r*I; V: b*I*(1 - V) - m*V", "I, V", "R0: sqrt(a*b/(r*m))", "E0: {I: 0, V: 0}")
PREDATION = model(
    "x: r*x*(1 - x/K) - a*x*y/(h + x); y: e*a*x*y/(h + x) - m*y",
    "y",
    "R0: e*a*K/(m*(h + K))",
    "E0: {x: K, y: 0}",
)


def toy(equations, point="", signed=""):
    """With the point P, and the states in `signed` free to be negative."""
    ranges = ", ".join(f"{each}: {{range: [-inf, inf]}}" for each in signed)
    first = equations.split(":")[0]
    return model(
        equations, first, "", f"P: {{{point}}}" if point else "", f"states: {{{ranges}}}" if signed else ""
    )
