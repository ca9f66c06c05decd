format: 1
paper:
  title: "Stabilizing the steady state solution of Lasser fever: problems and prospect"
  authors: [Innocent C. Eli, Godspower C. Abanum]
  year: 2022
  venue: International Journal of Multidisciplinary Research and Analysis 5(1), 32-43
  doi: 10.47191/ijmra/v5-i1-05
  provenance: The transcription is model-labelled, from machine-extracted text of the paper.
  note: >-
    N_H and N_V are defined as sums of states, and the analysis holds them constant. That is reported once, at
    Eq. (3.12). The Jacobian and the endemic relations are checked with both totals constant, as the paper calculates.
    That reading has no disease-free equilibrium, so stability is checked with N_H alone constant. Our copy's "beta H"
    is read as beta_H, and c_1, c_2 as C_1, C_2. The efficacy and the compliance are taken to lie between 0 and 1.

model:
  equations:
    S_M: beta_H*theta*N_H + gamma*I_M - (C_2*alpha_1*(1 - epsilon*tau)*I_F + alpha_3*A_V)*S_M/N_H - mu_1*S_M
    I_M: (C_2*alpha_1*(1 - epsilon*tau)*I_F + alpha_3*A_V)*S_M/N_H - (mu_1 + delta_1 + gamma)*I_M
    S_F: beta_H*(1 - theta)*N_H + gamma*I_F - (C_1*alpha_2*(1 - epsilon*tau)*I_M + alpha_4*A_V)*S_F/N_H - mu_1*S_F
    I_F: (C_1*alpha_2*(1 - epsilon*tau)*I_M + alpha_4*A_V)*S_F/N_H - (mu_1 + delta_1 + gamma)*I_F
    D_V: beta_V*N_V - (sigma + mu_2 + delta_2)*D_V
    A_V: sigma*D_V - (mu_2 + delta_2)*A_V
  definitions:
    N_H: S_M + I_M + S_F + I_F
    N_V: D_V + A_V
    X: S_M
    Z: S_F
    p: C_2*alpha_1*(1 - epsilon*tau)
    q: C_1*alpha_2*(1 - epsilon*tau)
    A_1: mu_1 + delta_1 + gamma
    A_2: sigma + mu_2 + delta_2
    A_3: q*Z*p*X/(A_1*N_H^2)
  infected: [I_M, I_F, D_V, A_V]
  parameters:
    beta_H: {meaning: human birth rate}
    beta_V: {meaning: rodent birth rate}
    theta: {range: [0, 1], meaning: share of births that are male}
    alpha_1: {range: [0, 1], meaning: "probability of transmission, female to male"}
    alpha_2: {range: [0, 1], meaning: "probability of transmission, male to female"}
    alpha_3: {range: [0, 1], meaning: "probability of transmission, rodent to male"}
    alpha_4: {range: [0, 1], meaning: "probability of transmission, rodent to female"}
    C_1: {meaning: partners of a susceptible female}
    C_2: {meaning: partners of a susceptible male}
    mu_1: {meaning: natural death rate of humans}
    mu_2: {meaning: natural death rate of rodents}
    sigma: {meaning: rate at which dormant rodents become active}
    delta_1: {meaning: death rate from the disease}
    delta_2: {meaning: death rate of rodents from pesticide}
    gamma: {meaning: recovery rate}
    epsilon: {range: [0, 1], meaning: condom efficacy}
    tau: {range: [0, 1], meaning: condom compliance}

points:
  E_0: {S_M: beta_H*theta*N_H/mu_1, I_M: 0, S_F: beta_H*(1 - theta)*N_H/mu_1, I_F: 0, D_V: 0, A_V: 0}
  E_0_star: {S_M: beta_H*theta*N_H_star/mu_1, I_M: 0, S_F: beta_H*(1 - theta)*N_H_star/mu_1, I_F: 0, D_V: 0, A_V: 0}

readings:
  summed-N_H:
    parameters:
      N_H_star: {meaning: the human total that the point is written with}
  constant-N_H:
    constant: [N_H]
  constant-totals:
    constant: [N_H, N_V]

claims:
  - id: human-total
    kind: identity
    where: Eq. (3.7)
    lhs: ddt(N_H)
    rhs: beta_H*N_H - mu_1*N_H - delta_1*(I_M + I_F)
  - {id: rodent-total, kind: identity, where: Eq. (3.8), lhs: ddt(N_V), rhs: beta_V*N_V - (mu_2 + delta_2)*N_V}
  - id: dfe-summed-total
    kind: equilibrium
    where: Eq. (3.12), with N_H as in Section 2
    reading: summed-N_H
    at: E_0_star
    note: N_H is the sum that Section 2 defines. The other claims about this point hold N_H constant.
    expect: refuted
  - id: dfe
    kind: equilibrium
    where: Eqs. (3.10)-(3.12)
    reading: constant-N_H
    at: E_0
    note: A seventh coordinate and a stray H in our copy of (3.12) are dropped.

  - id: endemic-s-m
    kind: identity
    where: Eqs. (3.13) and (3.21)
    reading: constant-totals
    at: endemic
    lhs: S_M
    rhs: N_H*A_1*I_M/(p*I_F + alpha_3*A_V)
    note: This and the next seven relations have states on both sides. They hold the point implicitly, unsolved.
  - id: endemic-s-m-balance
    kind: identity
    where: Eq. (3.14)
    reading: constant-totals
    at: endemic
    lhs: S_M
    rhs: N_H*(beta_H*theta*N_H + gamma*I_M)/(p*I_F + alpha_3*A_V + N_H*mu_1)
  - id: endemic-i-m
    kind: identity
    where: Eqs. (3.15) and (3.22)
    reading: constant-totals
    at: endemic
    lhs: I_M
    rhs: >-
      beta_H*theta*N_H*(p*I_F + alpha_3*A_V)/(A_1*(p*I_F + alpha_3*A_V + N_H*mu_1) - p*I_F*gamma - alpha_3*A_V*gamma)
    uses: [endemic-s-m, endemic-s-m-balance]
  - id: endemic-s-f
    kind: identity
    where: Eqs. (3.16) and (3.23)
    reading: constant-totals
    at: endemic
    lhs: S_F
    rhs: N_H*A_1*I_F/(q*I_M + alpha_4*A_V)
  - id: endemic-s-f-balance
    kind: identity
    where: Eq. (3.17)
    reading: constant-totals
    at: endemic
    lhs: S_F
    rhs: N_H*(beta_H*(1 - theta)*N_H + gamma*I_F)/(q*I_M + alpha_4*A_V + N_H*mu_1)
  - id: endemic-i-f
    kind: identity
    where: Eqs. (3.18) and (3.24)
    reading: constant-totals
    at: endemic
    lhs: I_F
    rhs: >-
      beta_H*(1 - theta)*N_H*(q*I_M + alpha_4*A_V)
      /((q*I_M + alpha_4*A_V + N_H*mu_1)*A_1 - (q*I_M*gamma + alpha_4*A_V*gamma))
    uses: [endemic-s-f, endemic-s-f-balance]
  - id: endemic-d-v
    kind: identity
    where: Eqs. (3.19) and (3.25)
    reading: constant-totals
    at: endemic
    lhs: D_V
    rhs: beta_V*N_V/(sigma + mu_2 + delta_2)
  - id: endemic-a-v
    kind: identity
    where: Eqs. (3.20) and (3.26)
    reading: constant-totals
    at: endemic
    lhs: A_V
    rhs: sigma*D_V/(mu_2 + delta_2)

  - id: partial-derivatives
    kind: jacobian
    where: J_11 to J_66, after Eq. (3.32)
    reading: constant-totals
    let:
      J_33: -(C_2*alpha_1*(1 - epsilon*tau)*I_M + alpha_4*A_V)/N_H - mu_1
      J_43: (C_2*alpha_1*(1 - epsilon*tau)*I_M + alpha_4*A_V)/N_H
    matrix:
      - [-(p*I_F + alpha_3*A_V)/N_H - mu_1, gamma, 0, -p*X/N_H, 0, -alpha_3*X/N_H]
      - [(p*I_F + alpha_3*A_V)/N_H, -A_1, 0, p*X/N_H, 0, alpha_3*X/N_H]
      - [0, -q*Z/N_H, J_33, gamma, 0, -alpha_4*Z/N_H]
      - [0, q*Z/N_H, J_43, -A_1, 0, alpha_4*Z/N_H]
      - [0, 0, 0, 0, -A_2, 0]
      - [0, 0, 0, 0, sigma, -(mu_2 + delta_2)]
    note: J_42 is printed in two forms. The second stands here, the first in the next claim.
    expect: refuted
  - id: j42-first-form
    kind: identity
    where: J_42, after Eq. (3.32)
    reading: constant-totals
    lhs: diff(ddt(I_F), I_M)
    rhs: C_2*alpha_2*(1 - epsilon*tau)*S_F/N_H
    note: The same index stands in the shorthand q before Eq. (3.18). It may be damage in our copy.
    transcription: uncertain
    expect: refuted
  - id: jacobian
    kind: jacobian
    where: Eq. (3.33)
    reading: constant-totals
    at: E_0
    matrix:
      - [-mu_1, gamma, 0, -p*X/N_H, 0, -alpha_3*X/N_H]
      - [0, -A_1, 0, p*X/N_H, 0, alpha_3*X/N_H]
      - [0, -q*Z/N_H, -mu_1, gamma, 0, -alpha_4*Z/N_H]
      - [0, q*Z/N_H, 0, -A_1, 0, alpha_4*Z/N_H]
      - [0, 0, 0, 0, -A_2, 0]
      - [0, 0, 0, 0, sigma, -(mu_2 + delta_2)]
    uses: [partial-derivatives]
  - id: row-steps
    kind: row_reduction
    where: Eqs. (3.34)-(3.37)
    skip: Rows of the intermediate matrices are repeated or missing in our copy. Their result, (3.38), is checked.
  - id: row-reduction
    kind: row_reduction
    where: Eq. (3.38)
    reading: constant-totals
    at: E_0
    operations: any
    matrix:
      - [-mu_1, gamma, 0, -p*X/N_H, 0, -alpha_3*X/N_H]
      - [0, -A_1, 0, p*X/N_H, 0, alpha_3*X/N_H]
      - [0, 0, -mu_1, gamma - A_1, 0, 0]
      - [0, 0, 0, -A_1 + q*Z*p*X/(A_1*N_H^2), 0, alpha_4*Z/N_H + q*Z*alpha_3*X/(A_1*N_H^2)]
      - [0, 0, 0, 0, -A_2, 0]
      - [0, 0, 0, 0, 0, -A_2*(mu_2 + delta_2)]
    note: Our copy has rho for p. The paper takes the diagonal of this matrix for the eigenvalues.
    uses: [jacobian]
    expect: refuted
  - id: a4
    kind: identity
    where: A_4, after Eq. (3.39)
    reading: constant-totals
    lhs: alpha_4*Z/N_H + q*Z*alpha_3*X/(A_1*N_H^2)
    rhs: A_1*alpha_4*Z/N_H + q*Z*alpha_3*X/N_H^2
    note: The left side is entry 4,6 of (3.38), for which (3.39) writes A_4. Nothing later uses it.
    expect: refuted
  - id: eigenvalues
    kind: eigenvalues
    where: After Eq. (3.39)
    reading: constant-totals
    at: E_0
    are: [-mu_1, -A_1, -mu_1, -(A_1 - A_3), -A_2, -A_2*(mu_2 + delta_2)]
    uses: [row-reduction]
    expect: refuted
  - id: fourth-negative
    kind: inequality
    where: After Eq. (3.39)
    reading: constant-totals
    at: E_0
    holds: -(A_1 - A_3) < 0
    note: The other five printed values are negative by their form.
    expect: refuted
  - id: always-stable
    kind: stability
    where: After Eq. (3.39)
    reading: constant-N_H
    at: E_0
    is: stable
    uses: [dfe, eigenvalues, fourth-negative]
    conclusion: true
    expect: refuted
  - id: dies-out
    kind: global_stability
    where: Conclusion
    reading: constant-N_H
    at: E_0
    note: The paper concludes, with no condition on the parameters, that the infection vanishes in time.
    uses: [always-stable]
    conclusion: true
    expect: refuted
