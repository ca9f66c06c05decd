format: 1
paper:
  title: Stability analysis of endemic equilibrium of a Lassa fever model
  authors: [M. O. Onuorah, N. I. Akinwande, Faruk Adamu Kuta, U. Y. Abubakar]
  provenance: The transcription is model-labelled, from machine-extracted text of the paper.
  note: >-
    The journal and the year are not in our copy, whose latest reference is of 2016. Eqs. (7) and (8) make N_H and N_R
    sums of states, and the analysis holds them constant. That is reported once, at Eq. (11). The Jacobian and the
    endemic state are checked with both totals constant, as the paper calculates. That reading has no disease-free
    equilibrium, so the next-generation matrices (which let N_R vary) and the bifurcation are checked with N_H alone
    constant. The efficacy and the compliance are taken to lie between 0 and 1.

model:
  equations:
    S_1: beta_H*theta*N_H + gamma*I_1 - (p*I_2 + alpha_3*R_2)*S_1/N_H - mu_1*S_1
    I_1: (p*I_2 + alpha_3*R_2)*S_1/N_H - (mu_1 + delta_1 + gamma)*I_1
    S_2: beta_H*(1 - theta)*N_H + gamma*I_2 - (q*I_1 + alpha_4*R_2)*S_2/N_H - mu_1*S_2
    I_2: (q*I_1 + alpha_4*R_2)*S_2/N_H - (mu_1 + delta_1 + gamma)*I_2
    R_1: beta_R*N_R - (sigma + mu_2 + delta_2)*R_1
    R_2: sigma*R_1 - (mu_2 + delta_2)*R_2
  definitions:
    N_H: S_1 + I_1 + S_2 + I_2
    N_R: R_1 + R_2
    p: c_2*alpha_1*(1 - epsilon*tau)
    q: c_1*alpha_2*(1 - epsilon*tau)
    A_1: mu_1 + delta_1 + gamma
    A_2: sigma + mu_2 + delta_2
    A_3: mu_2 + delta_2
    x: beta_H*theta*N_H/mu_1
    z: beta_H*(1 - theta)*N_H/mu_1
    R_0: sqrt(p*x*q*z/(N_H*A_1)^2)
    lambda_M: (p*I_2 + alpha_3*R_2)/N_H
    lambda_F: (q*I_1 + alpha_4*R_2)/N_H
    k_1: (mu_2 + delta_2)*(sigma + mu_2 + delta_2)
    k_2: mu_1*(mu_1 + delta_1 + gamma)
    k_3: k_1*q*beta_H*theta*N_H
    k_4: alpha_4*beta_H*theta*N_R*(mu_1 + delta_1)
    k_5: k_1*(mu_1 + delta_1)
    k_6: p*beta_H*(1 - theta)*N_H
    k_7: alpha_3*beta_R*theta*N_R*(mu_1 + delta_1)
    k_8: (mu_1 + delta_1)*k_1
    k_9: k_8*k_3 + k_4
    k_10: k_2*alpha_4*sigma*beta_R*N_R + k_2*k_1 - (k_6*k_3 + 2*k_4 + k_7*k_3 + k_2*k_5*alpha_3*sigma*beta_R*N_R)
    k_11: sigma*beta_R*N_R*(alpha_3*k_2^2*k_1 + 2*k_2*alpha_4)
    # Eq. (40) calls these A_3 and A_4, though A_3 is taken.
    B_3: p*z*p*x/(N_H^2*A_1)
    B_4: q*z*alpha_3*x/(N_H^2*A_1) + alpha_4*z/N_H
  infected: [I_1, I_2, R_1, R_2]
  new_infections:
    I_1: (p*I_2 + alpha_3*R_2)*S_1/N_H
    I_2: (q*I_1 + alpha_4*R_2)*S_2/N_H
    R_1: beta_R*N_R
  parameters:
    beta_H: {meaning: human birth rate}
    beta_R: {meaning: rodent birth rate}
    theta: {range: [0, 1], meaning: share of births that are male}
    alpha_1: {meaning: "transmission, female to male"}
    alpha_2: {meaning: "transmission, male to female"}
    alpha_3: {meaning: "transmission, rodent to male"}
    alpha_4: {meaning: "transmission, rodent to female"}
    c_1: {meaning: partners of a susceptible female}
    c_2: {meaning: partners of a susceptible male}
    mu_1: {meaning: natural death rate of humans}
    mu_2: {meaning: natural death rate of rodents}
    gamma: {meaning: recovery rate}
    sigma: {meaning: rate at which dormant rodents become active}
    delta_1: {meaning: death rate from the disease}
    delta_2: {meaning: death rate of rodents from pesticide}
    epsilon: {range: [0, 1], meaning: condom efficacy}
    tau: {range: [0, 1], meaning: condom compliance}

points:
  E_0: {S_1: beta_H*theta*N_H/mu_1, I_1: 0, S_2: beta_H*(1 - theta)*N_H/mu_1, I_2: 0, R_1: 0, R_2: 0}
  E_0_star: {S_1: beta_H*theta*N_H_star/mu_1, I_1: 0, S_2: beta_H*(1 - theta)*N_H_star/mu_1, I_2: 0, R_1: 0, R_2: 0}

readings:
  summed-N_H:
    parameters:
      N_H_star: {meaning: the human total that the point is written with}
  constant-N_H:
    constant: [N_H]
  constant-totals:
    constant: [N_H, N_R]
  free-A_5:
    constant: [N_H, N_R]
    parameters:
      A_5: {range: [-inf, inf], meaning: "illegible in Eq. (49), so any real number"}
  free-p:
    constant: [N_H, p]
    parameters:
      v_2: {meaning: "entry of an eigenvector, taken as positive"}
      v_4: {meaning: "entry of an eigenvector, taken as positive"}
      w_1: {meaning: "entry of an eigenvector, taken as positive"}
      w_2: {meaning: "entry of an eigenvector, taken as positive"}
      w_3: {meaning: "entry of an eigenvector, taken as positive"}
      w_4: {meaning: "entry of an eigenvector, taken as positive"}
      w_6: {meaning: "entry of an eigenvector, taken as positive"}

claims:
  - id: human-total
    kind: identity
    where: Eq. (9)
    lhs: ddt(N_H)
    rhs: beta_H*N_H - mu_1*N_H - delta_1*(I_1 + I_2)
  - id: rodent-total
    kind: identity
    where: Eq. (10)
    lhs: ddt(N_R)
    rhs: (beta_R - mu_2 + delta_2)*N_R
    note: The proof of Theorem 1 has the other sign, so our copy may be at fault.
    transcription: uncertain
    expect: refuted
  - id: growth-bounds
    kind: inequality
    where: Proof of Theorem 1
    holds: ddt(N_H) <= (beta_H - mu_1)*N_H and ddt(N_R) <= (beta_R - mu_2 - delta_2)*N_R
    note: A bare delta is read as delta_2.
    uses: [human-total]
  - id: humans-decline
    kind: inequality
    where: Proof of Theorem 1
    given: [N_H > beta_H/mu_1]
    holds: ddt(N_H) < 0
    uses: [growth-bounds]
    expect: refuted
  - id: rodents-decline
    kind: inequality
    where: Proof of Theorem 1
    given: [N_R > beta_R/mu_2]
    holds: ddt(N_R) < 0
    uses: [growth-bounds]
    expect: refuted
  - id: comparison
    kind: inequality
    where: Proof of Theorem 1
    skip: The exponents of the two bounds in time are damaged in our copy.
  - id: theorem-1
    kind: invariant_region
    where: Theorem 1
    region: [N_H <= beta_H/mu_1, N_R <= beta_R/(mu_2 + delta_2)]
    note: The statement bounds both totals by N_H, which is one of them. These are the bounds that its proof uses.
    uses: [humans-decline, rodents-decline]
    conclusion: true
    expect: refuted

  - id: dfe-summed-total
    kind: equilibrium
    where: Eq. (11), with Eq. (7)
    reading: summed-N_H
    at: E_0_star
    note: N_H is the sum that Eq. (7) defines. The other claims about this point hold N_H constant.
    expect: refuted
  - {id: dfe, kind: equilibrium, where: Eq. (11), reading: constant-N_H, at: E_0}
  - id: jacobian
    kind: jacobian
    where: Eqs. (12) and (37)
    reading: constant-totals
    at: E_0
    matrix:
      - [-mu_1, gamma, 0, p*x/N_H, 0, alpha_3*x/N_H]
      - [0, -A_1, 0, p*x/N_H, 0, alpha_3*x/N_H]
      - [0, q*z/N_H, -mu_1, 0, 0, alpha_4*z/N_H]
      - [0, q*z/N_H, 0, -A_1, 0, alpha_4*z/N_H]
      - [0, 0, 0, 0, -A_2, 0]
      - [0, 0, 0, 0, sigma, -(mu_2 + delta_2)]
    expect: refuted

  - id: f-matrix
    kind: next_generation
    where: F, before Eq. (14)
    reading: constant-N_H
    at: E_0
    F:
      - [0, p*x/N_H, 0, alpha_3*x]
      - [q*z/N_H, 0, 0, alpha_4*z]
      - [0, 0, beta_R, beta_R]
      - [0, 0, 0, 0]
    uses: [dfe]
    expect: refuted
  - id: v-matrix
    kind: next_generation
    where: V and its inverse, before Eq. (14)
    reading: constant-N_H
    at: E_0
    V:
      - [A_1, 0, 0, 0]
      - [0, A_1, 0, 0]
      - [0, 0, A_2, 0]
      - [0, 0, -sigma, A_3]
    V_inverse:
      - [1/A_1, 0, 0, 0]
      - [0, 1/A_1, 0, 0]
      - [0, 0, 1/A_2, 0]
      - [0, 0, sigma/(A_2*A_3), 1/A_3]
    uses: [dfe]
  - id: k-matrix
    kind: next_generation
    where: The product of F and the inverse of V, before Eq. (14)
    reading: constant-N_H
    at: E_0
    K:
      - [0, p*x/(A_1*N_H), x*sigma*alpha_3/(A_2*A_3), x*alpha_3/A_3]
      - [q*z/(A_1*N_H), 0, x*sigma*alpha_4/(A_2*A_3), x*alpha_4/A_3]
      - [0, 0, beta_R*(A_3 + sigma)/(A_2*A_3), beta_R/A_3]
      - [0, 0, 0, 0]
    uses: [f-matrix, v-matrix]
    expect: refuted
  - id: r0
    kind: r0
    where: The spectral radius, before Eq. (14)
    reading: constant-N_H
    at: E_0
    formula: R_0
    uses: [v-matrix]
    conclusion: true
    expect: refuted
  - id: r0-expanded
    kind: identity
    where: Eq. (14)
    reading: constant-N_H
    lhs: R_0
    rhs: >-
      sqrt(c_2*alpha_1*(1 - epsilon*tau)*beta_H*theta*c_1*alpha_2*(1 - epsilon*tau)*beta_H*(1 - theta)
      /(mu_1*(mu_1 + delta_1 + gamma)^2))
    note: The denominator has a doubled bracket in our copy, which may once have held mu_1.
    transcription: uncertain
    expect: refuted

  - id: endemic-s-1
    kind: identity
    where: Eq. (16), x
    reading: constant-totals
    at: endemic
    lhs: S_1
    rhs: A_1*beta_H*theta*N_H/((lambda_M + mu_1)*A_1 - gamma*lambda_M)
  - id: endemic-i-1
    kind: identity
    where: Eq. (16), y
    reading: constant-totals
    at: endemic
    lhs: I_1
    rhs: beta_H*theta*N_H*lambda_M/((lambda_M + mu_1)*A_1 - gamma*lambda_M)
  - id: endemic-s-2
    kind: identity
    where: Eq. (16), z
    reading: constant-totals
    at: endemic
    lhs: S_2
    rhs: A_1*beta_H*(1 - theta)*N_H/((lambda_F + mu_1)*A_1 - gamma*lambda_F)
  - id: endemic-i-2
    kind: identity
    where: Eq. (16), u
    reading: constant-totals
    at: endemic
    lhs: I_2
    rhs: beta_H*(1 - theta)*N_H*lambda_F/((lambda_F + mu_1)*A_1 - gamma*lambda_F)
  - id: endemic-r-1
    kind: identity
    where: Eq. (16), v
    reading: constant-totals
    at: endemic
    lhs: R_1
    rhs: beta_R*N_R/A_2
  - id: endemic-r-2
    kind: identity
    where: Eq. (16), w
    reading: constant-totals
    at: endemic
    lhs: R_2
    rhs: sigma*beta_R*N_R/(A_3*A_2)
  - id: force-female
    kind: identity
    where: Eqs. (17)-(18)
    reading: constant-totals
    at: endemic
    lhs: lambda_F
    rhs: >-
      (k_1*q*beta_H*theta*N_H*lambda_M + alpha_4*sigma*beta_R*N_R*(lambda_M*(mu_1 + delta_1) + k_2))
      /((lambda_M*(mu_1 + delta_1) + k_2)*k_1)
    note: H_H is read as N_H.
    uses: [endemic-i-1, endemic-r-2]
    expect: refuted
  - id: force-male
    kind: identity
    where: Eq. (20)
    reading: constant-totals
    at: endemic
    lhs: lambda_M
    rhs: >-
      (k_1*p*beta_H*(1 - theta)*N_H*lambda_F + alpha_3*sigma*beta_R*N_R*((mu_1 + delta_1)*lambda_F + k_2))
      /(((mu_1 + delta_1)*lambda_F + k_2)*k_1)
    uses: [endemic-i-2, endemic-r-2]
    expect: refuted
  - id: force-male-expanded
    kind: identity
    where: Eq. (21)
    reading: constant-totals
    lhs: k_1*p*beta_H*(1 - theta)*N_H
    rhs: k_1*p
    note: The two sides are the first coefficient of lambda_F in (20) and in (21). The other terms agree.
    expect: refuted
  - id: k4
    kind: identity
    where: Eq. (23), k_4
    reading: constant-totals
    lhs: alpha_4*sigma*beta_R*N_R*(mu_1 + delta_1)
    rhs: k_4
    note: The left side is the coefficient in (18) that k_4 replaces in (19).
    expect: refuted
  - id: k6
    kind: identity
    where: Eq. (23), k_6
    reading: constant-totals
    lhs: k_1*p*beta_H*(1 - theta)*N_H
    rhs: k_6
    note: The left side is the coefficient in (20) that k_6 replaces in (22).
    expect: refuted
  - id: k7
    kind: identity
    where: Eq. (23), k_7
    reading: constant-totals
    lhs: alpha_3*sigma*beta_R*N_R*(mu_1 + delta_1)
    rhs: k_7
    note: The left side is the coefficient in (21) that k_7 replaces in (22).
    expect: refuted
  - id: substitution
    kind: identity
    where: Eqs. (24)-(25)
    reading: constant-totals
    let:
      B: sigma*beta_R*N_R
      L_F: (k_3*lambda_M + k_4*lambda_M + k_2*alpha_4*B)/(k_5*lambda_M + k_2*k_1)
    lhs: (k_6*L_F + k_7*L_F + k_2*alpha_3*B)/(k_8*L_F + k_2*k_1)
    rhs: >-
      (lambda_M*(k_6*k_3 + 2*k_4 + k_7*k_3 + k_2*k_5*alpha_3*B) + B*(alpha_3*k_2^2*k_1 + 2*k_2*alpha_4))
      /(lambda_M*(k_8*k_3 + k_4) + k_2*alpha_4*B + k_2*k_1)
    note: The left side is (22) with (19), here L_F, put in. A bare delta in k_8 is read as delta_1.
    expect: refuted
  - id: k11
    kind: identity
    where: Eq. (30), k_11
    reading: constant-totals
    lhs: -sigma*beta_R*N_R*(alpha_3*k_2^2*k_1 + 2*k_2*alpha_4)
    rhs: k_11
    note: The left side is the constant term of (28), which k_11 replaces in (29).
    expect: refuted
  - id: quadratic
    kind: identity
    where: Eqs. (29)-(30)
    reading: constant-totals
    at: endemic
    lhs: k_9*lambda_M^2 + k_10*lambda_M + k_11
    rhs: 0
    uses: [force-female, force-male, k4, k6, k7, substitution, k11]
    expect: refuted
  - {id: k9-positive, kind: inequality, where: After Eq. (30), reading: constant-totals, holds: k_9 > 0}
  - {id: k11-below, kind: inequality, where: After Eq. (30), reading: constant-totals, given: [R_0 < 1], holds: k_11 > 0}
  - id: k11-above
    kind: inequality
    where: After Eq. (30)
    reading: constant-totals
    given: [R_0 > 1]
    holds: k_11 < 0
    expect: refuted

  - id: row-reduction
    kind: row_reduction
    where: Eqs. (39)-(40)
    reading: constant-totals
    at: E_0
    given: [p*x*q*z = (N_H*A_1)^2]
    operations: any
    diagonal_is_spectrum: false
    matrix:
      - [-mu_1, gamma, 0, p*x/N_H, 0, alpha_3*x/N_H]
      - [0, -A_1, 0, p*x/N_H, 0, alpha_3*x/N_H]
      - [0, 0, -mu_1, B_3, 0, B_4]
      - [0, 0, 0, -A_1 + B_3, 0, B_4]
      - [0, 0, 0, 0, -A_2, 0]
      - [0, 0, 0, 0, 0, -(mu_2 + delta_2)]
    note: >-
      The condition is R_0 = 1. B_3 and B_4 are the A_3 and A_4 of (40); the second p in B_3 may be a damaged q.
      A zero is restored in the last row.
    transcription: uncertain
    uses: [jacobian]
    expect: refuted
  - id: right-eigenvector
    kind: eigenvector
    where: Eqs. (41)-(46)
    reading: constant-totals
    at: E_0
    given: [p*x*q*z = (N_H*A_1)^2]
    side: right
    eigenvalue: 0
    vector:
      - ((p*B_4 + alpha_1*x*(A_1 - A_2))*gamma + alpha_3*B_4 + alpha_3*(A_1 - B_3))*x/(N_H*(A_1 - B_3)*mu_1)
      - (p*x*B_4 + alpha_3*x*(A_1 - B_3))/(A_1 - B_3)
      - (B_3*B_4 - B_4*(A_1 - A_2))/(A_1 - B_3)
      - B_4/(A_1 - B_3)
      - 0
      - 1
    note: The free entry v_6 is set to 1. Indices in the first three entries are damaged in our copy; the last two are clear.
    transcription: uncertain
    uses: [jacobian, row-reduction]
    expect: refuted
  - id: transposed-reduction
    kind: row_reduction
    where: Eqs. (47)-(49)
    skip: Several entries of (48), and A_5 in (49), are illegible in our copy.
  - id: left-eigenvector
    kind: eigenvector
    where: Eqs. (50)-(55)
    reading: free-A_5
    at: E_0
    given: [p*x*q*z = (N_H*A_1)^2]
    side: left
    eigenvalue: 0
    vector:
      - 1
      - (A_5 + gamma)/(A_1 - B_3)
      - 0
      - ((A_2 - A_5) + (A_5 + gamma))*p*x/(A_1*N_H*(A_1 - A_5))
      - 0
      - >-
        ((A_1 + gamma)/(N_H*(A_1 - A_5))*x*(alpha_4*N_H*A_1 + alpha_4*z*p)/(N_H*A_1) + alpha_4*z/N_H)/(mu_2 - delta_2)
    note: The free entry w_1 is set to 1. Entries 2, 4 and 6 are damaged in our copy; the first is clear.
    transcription: uncertain
    uses: [jacobian]
    expect: refuted
  - {id: f2-x1-x4, kind: identity, where: Eq. (59), reading: constant-totals, lhs: "diff(diff(ddt(I_1), S_1), I_2)", rhs: p/N_H}
  - {id: f2-x1-x6, kind: identity, where: Eq. (59), reading: constant-totals, lhs: "diff(diff(ddt(I_1), S_1), R_2)", rhs: alpha_3/N_H}
  - {id: f4-x2-x3, kind: identity, where: Eq. (59), reading: constant-totals, lhs: "diff(diff(ddt(I_2), I_1), S_2)", rhs: q/N_H}
  - {id: f4-x3-x6, kind: identity, where: Eq. (59), reading: constant-totals, lhs: "diff(diff(ddt(I_2), S_2), R_2)", rhs: alpha_4/N_H}
  - {id: f2-x4-p, kind: identity, where: Eq. (64), reading: free-p, lhs: "diff(diff(ddt(I_1), I_2), p)", rhs: S_1/N_H}
  - id: other-derivatives
    kind: identity
    where: Eq. (58), the end of (59), and (64)-(65)
    skip: The indices of the remaining second derivatives are damaged in our copy.
  - id: bifurcation
    kind: bifurcation
    where: Eqs. (62) and (69), Corollary 1
    reading: free-p
    at: E_0
    parameter: p
    direction: backward
    a: 2*v_2*w_1*(w_4*p/N_H + w_6*alpha_3/N_H) + 2*v_4*w_3*(w_2*q/N_H + w_6*alpha_4/N_H)
    b: v_2*(w_4*S_1/N_H + w_1*I_2/N_H)
    note: >-
      The paper reports a subcritical bifurcation for a > 0, and gets that sign, and b > 0, from eigenvectors with
      positive entries. This claim is that case.
    uses: [right-eigenvector, left-eigenvector]
    conclusion: true
    expect: refuted
  - id: endemic-stable
    kind: stability
    where: Corollary 1
    reading: constant-totals
    at: endemic
    is: stable
    given: [R_0 > 1]
    note: The paper states this for R_0 near 1. It is checked for every R_0 above 1.
    uses: [bifurcation]
    conclusion: true
  - id: endemic-global
    kind: global_stability
    where: Before Eq. (31)
    reading: constant-totals
    at: endemic
    given: [R_0 > 1]
    note: The section announces global stability; its argument, and Corollary 1, are local.
    uses: [endemic-stable]
    conclusion: false
