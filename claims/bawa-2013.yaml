format: 1
paper:
  title: Stability analysis of the disease-free equilibrium state for Lassa fever disease
  authors: [M. Bawa, S. Abdulrahman, O. R. Jimoh, N. U. Adabara]
  year: 2013
  venue: Journal of Science and Technology, Mathematics and Education (JOSTMED) 9(2), 115-123
  provenance: The transcription is model-labelled, from machine-extracted text of the paper.
  note: >-
    Eq. (6) makes N_H a sum of states, and the analysis holds it constant. That is reported once, at Theorem 1;
    the later claims are checked with N_H constant, as the paper calculates. The shedding rate of infected humans
    appears as e_H, e_I, e_1 and e, and is e_I here. The year and venue are as other papers cite them.

model:
  equations:
    S_H: b_H*N_H - (beta_1*I_H + beta_2*A_R + beta_3*V)/N_H*S_H + gamma*I_H - mu_H*S_H
    I_H: (beta_1*I_H + beta_2*A_R + beta_3*V)/N_H*S_H - (gamma + mu_H + delta_H)*I_H
    I_R: b_R*A_R - (sigma + mu_R + delta_R)*I_R
    A_R: sigma*I_R - (mu_R + delta_R)*A_R
    V: e_I*I_H + e_A*A_R - phi*V
  definitions:
    N_H: S_H + I_H
    N_R: I_R + A_R
    K_1: gamma + mu_H + delta_H
    K_2: sigma + mu_R + delta_R
    K_3: mu_R + delta_R
    R_0: b_H/(K_1*mu_H)*(beta_1 + e_I*beta_3/phi)
    M: (-phi*(K_1*mu_H - beta_1*b_H) + e_I*beta_3*b_H)/(K_1*mu_H - beta_1*b_H)
    L: e_I*I_H + K_1*V
  infected: [I_H, I_R, A_R, V]
  new_infections: {I_H: (beta_1*I_H + beta_2*A_R + beta_3*V)/N_H*S_H}
  parameters:
    b_H: {meaning: human birth rate}
    b_R: {meaning: rodent birth rate}
    mu_H: {meaning: natural death rate of humans}
    mu_R: {meaning: natural death rate of rodents}
    delta_H: {meaning: death rate from the disease}
    delta_R: {meaning: rate at which rodents are hunted}
    beta_1: {meaning: transmission from humans}
    beta_2: {meaning: transmission from adult rodents}
    beta_3: {meaning: transmission from airborne virus}
    gamma: {meaning: recovery rate}
    sigma: {meaning: rate at which rodents mature}
    e_I: {meaning: shedding by infected humans}
    e_A: {meaning: shedding by adult rodents}
    phi: {meaning: decay rate of free virus}

points:
  E_f: {S_H: b_H*N_H/mu_H, I_H: 0, I_R: 0, A_R: 0, V: 0}
  E_f_star: {S_H: b_H*N_H_star/mu_H, I_H: 0, I_R: 0, A_R: 0, V: 0}

readings:
  summed-N_H:
    parameters:
      N_H_star: {meaning: the human total that the point is written with}
  constant-N_H:
    constant: [N_H]
  subsystem:      # Eqs. (34)-(37)
    constant: [N_H, N_R]
    equations:
      I_R: null
      A_R: sigma*(N_R - A_R) - (mu_R + delta_R)*A_R
    infected: [I_H, A_R, V]

claims:
  - {id: human-total, kind: identity, where: Eq. (8), lhs: ddt(N_H), rhs: (b_H - mu_H)*N_H - delta_H*I_H}
  - id: rodent-total
    kind: identity
    where: Eq. (9)
    lhs: ddt(N_R)
    rhs: (b_R - mu_R - delta_R)*N_R
    expect: refuted
  - id: region
    kind: invariant_region
    where: Eq. (10)
    region: [S_H >= 0, I_H >= 0, I_R >= 0, A_R >= 0, V >= 0]
    note: The two equalities in (10) repeat the definitions (6) and (7).

  - id: dfe-summed-total
    kind: equilibrium
    where: Theorem 1, with Eq. (6)
    reading: summed-N_H
    at: E_f_star
    note: N_H is the sum that Eq. (6) defines. The other claims about this point hold N_H constant.
    expect: refuted
  - {id: dfe, kind: equilibrium, where: "Theorem 1, Eq. (30)", reading: constant-N_H, at: E_f}
  - {id: infant-rodents, kind: identity, where: Eq. (18), given: [ddt(I_R) = 0], lhs: I_R, rhs: b_R*A_R/K_2}
  - id: adult-rodents
    kind: identity
    where: Eq. (19)
    given: [I_R = b_R*A_R/K_2]
    lhs: ddt(A_R)
    rhs: A_R*(sigma*b_R - K_3*K_2)/K_2
    uses: [infant-rodents]
  - id: no-virus
    kind: identity
    where: Eq. (23)
    given: [A_R = 0, I_R = 0, ddt(V) = 0]
    lhs: V
    rhs: 0
    note: The step draws on (17), (20) and (22) alone. I_H = 0 comes later, in (27).
    expect: refuted
  - id: susceptibles
    kind: identity
    where: Eq. (25)
    reading: constant-N_H
    given: [A_R = 0, V = 0, ddt(S_H) = 0]
    lhs: S_H
    rhs: (b_H*N_H + gamma*I_H)*N_H/(beta_1*I_H + mu_H*N_H)
  - id: infected-humans
    kind: identity
    where: Eq. (26)
    reading: constant-N_H
    given: [A_R = 0, V = 0, S_H = (b_H*N_H + gamma*I_H)*N_H/(beta_1*I_H + mu_H*N_H)]
    lhs: ddt(I_H)
    rhs: I_H*(beta_1*(b_H*N_H + gamma*I_H) - K_1*(beta_1*I_H + mu_H*N_H))/(beta_1*I_H + mu_H*N_H)
    uses: [susceptibles]

  - id: f-and-v
    kind: next_generation
    where: Section 3.2
    reading: constant-N_H
    at: E_f
    F:
      - [beta_1*b_H/mu_H, 0, beta_2*b_H/mu_H, beta_3*b_H/mu_H]
      - [0, 0, 0, 0]
      - [0, 0, 0, 0]
      - [0, 0, 0, 0]
    V:
      - [K_1, 0, 0, 0]
      - [0, K_2, -b_R, 0]
      - [0, -sigma, K_3, 0]
      - [-e_I, 0, -e_A, phi]
    uses: [dfe]
  - id: r0
    kind: r0
    where: Eq. (32)
    reading: constant-N_H
    at: E_f
    formula: R_0
    uses: [f-and-v]
    conclusion: true

  - {id: subsystem-rodents, kind: identity, where: Eq. (36), lhs: ddt(A_R), rhs: sigma*(N_R - A_R) - K_3*A_R}
  - id: subsystem-point
    kind: equilibrium
    where: Eqs. (34)-(37)
    reading: subsystem
    at: E_f
    note: The linearisation (38) holds N_R constant. Eq. (37) has e for both e_I and e_A, which (38) tells apart.
    expect: refuted
  - id: jacobian
    kind: jacobian
    where: Eq. (38)
    reading: subsystem
    at: E_f
    matrix:
      - [-mu_H, -(beta_1*b_H/mu_H - gamma), -beta_2*b_H/mu_H, -beta_3*b_H/mu_H]
      - [0, -(K_1 - beta_1*b_H/mu_H), beta_2*b_H/mu_H, beta_3*b_H/mu_H]
      - [0, 0, -(sigma + K_3), 0]
      - [0, e_I, e_A, phi]
    note: Eq. (40) is calculated with -phi in the last entry, so our copy may have lost a sign.
    transcription: uncertain
    expect: refuted
  - id: row-reduction
    kind: row_reduction
    where: Eqs. (39)-(40)
    reading: subsystem
    at: E_f
    operations: elimination
    matrix:
      - [-mu_H, -(beta_1*b_H - gamma*mu_H)/mu_H, -beta_2*b_H/mu_H, -beta_3*b_H/mu_H]
      - [0, -(K_1*mu_H - beta_1*b_H)/mu_H, beta_2*b_H/mu_H, beta_3*b_H/mu_H]
      - [0, 0, -(sigma + K_3), 0]
      - [0, 0, 0, M]
    note: The paper takes the diagonal of this matrix for the eigenvalues.
    expect: refuted
  - id: eigenvalues
    kind: eigenvalues
    where: After Eq. (40)
    reading: subsystem
    at: E_f
    are: [-mu_H, -(K_1 - beta_1*b_H/mu_H), -(sigma + K_3), M]
    uses: [row-reduction]
    expect: refuted
  - id: second-negative
    kind: inequality
    where: After Eq. (40)
    given: [R_0 < 1]
    holds: -(K_1 - beta_1*b_H/mu_H) < 0
    note: Read under the hypothesis of Theorem 2.
  - {id: fourth-negative, kind: inequality, where: Before Theorem 2, given: [R_0 < 1], holds: M < 0}
  - id: theorem-2
    kind: stability
    where: Theorem 2
    reading: constant-N_H
    at: E_f
    is: stable
    given: [R_0 < 1]
    uses: [r0, subsystem-point, eigenvalues]
    conclusion: true
    expect: refuted

  - id: derivative
    kind: identity
    where: Eq. (42), third line
    reading: constant-N_H
    lhs: ddt(L)
    rhs: e_I*beta_1*I_H*S_H/N_H + e_I*beta_2*A_R*S_H/N_H + e_I*beta_3*V*S_H/N_H + K_1*e_A*A_R - K_1*phi*V
  - id: derivative-factored
    kind: identity
    where: Eq. (42), last line
    reading: constant-N_H
    lhs: ddt(L)
    rhs: >-
      e_I*beta_2*A_R*S_H/N_H + K_1*e_A*A_R
      + K_1*phi*V*S_H/N_H*(e_I*I_H*beta_1/(phi*K_1*V) + e_I*beta_3/(K_1*phi) - 1)
    uses: [derivative]
    expect: refuted
  - id: derivative-bound
    kind: inequality
    where: Proof of Theorem 3
    reading: constant-N_H
    given: [S_H <= b_H*N_H/mu_H]
    holds: ddt(L) <= K_1*phi*V*(R_0 - 1)
    note: The bound on S_H is printed as b/mu, and is read as the disease-free value, which the next line uses.
    uses: [derivative-factored]
    expect: refuted
  - id: lyapunov
    kind: lyapunov
    where: Eq. (41)
    reading: constant-N_H
    at: E_f
    function: L
    given: [R_0 <= 1]
    region: [S_H <= b_H*N_H/mu_H]
    uses: [derivative-bound]
    expect: refuted
  - id: theorem-3
    kind: global_stability
    where: Theorem 3
    reading: constant-N_H
    at: E_f
    given: [R_0 <= 1]
    uses: [r0, lyapunov]
    conclusion: true
    expect: refuted
