format: 1
paper:
  provenance: The transcription is model-labelled, from machine-extracted text of a poor scan of the paper.
  note: >-
    A host-vector model of Lassa fever with quarantine. The title, the authors and the year are lost from our copy.
    Eqs. (1)-(6) are damaged, and are restored from the prose and from (8)-(13). In the algebra susceptible vectors die
    at the human rate mu, and the claims are checked so. The prose suggests mu_V, which is the reading vector-death.

model:
  equations:
    S_H: A_H + p_2*R_H + p_1*Q_H - (mu + beta_H*I_V)*S_H
    I_H: beta_H*I_V*S_H - (mu + mu_1 + delta + gamma)*I_H
    R_H: gamma*I_H + epsilon*Q_H - (mu + p_2)*R_H
    Q_H: delta*I_H - (mu + mu_2 + p_1 + epsilon)*Q_H
    S_V: A_V - beta_V*I_H*S_V - mu*S_V
    I_V: beta_V*I_H*S_V - mu_V*I_V
  infected: [I_H, Q_H, I_V]
  parameters:
    A_H: {meaning: recruitment of humans}
    A_V: {meaning: recruitment of vectors}
    beta_H: {meaning: "transmission, vector to human"}
    beta_V: {meaning: "transmission, human to vector"}
    mu: {meaning: natural death rate of humans}
    mu_V: {meaning: death rate of vectors}
    mu_1: {meaning: death rate from the disease}
    mu_2: {meaning: death rate from the disease in quarantine}
    p_1: {meaning: rate of return from quarantine to the susceptible class}
    p_2: {meaning: rate at which immunity wanes}
    delta: {meaning: rate of entering quarantine}
    epsilon: {meaning: recovery rate in quarantine}
    gamma: {meaning: recovery rate}

points:
  E_0: {S_H: A_H/mu, I_H: 0, R_H: 0, Q_H: 0, S_V: A_V/mu, I_V: 0}

readings:
  vector-death:
    equations:
      S_V: A_V - beta_V*I_H*S_V - mu_V*S_V

claims:
  - {id: infected-vectors, kind: identity, where: Eq. (15), at: endemic, lhs: I_V, rhs: beta_V*I_H*S_V/mu_V}
  - id: endemic-condition
    kind: identity
    where: After Eq. (15)
    at: endemic
    lhs: beta_H*beta_V*S_V*S_H/mu_V - (mu + mu_1 + delta + gamma)
    rhs: 0
    note: The paper factors out I_H and follows the case I_H = 0. This is the other factor.
    uses: [infected-vectors]
  - id: dfe
    kind: equilibrium
    where: Section 2.3
    at: E_0
    note: The two susceptible coordinates are restored from the equations that the paper solves for them.
  - id: dfe-vector-death
    kind: equilibrium
    where: Section 2.3, with the assumptions of Section 2.2
    reading: vector-death
    at: E_0
    note: Here all vectors die at mu_V, as the prose suggests. The subscript is not legible there.
    transcription: uncertain
    expect: refuted
  - id: jacobian
    kind: jacobian
    where: Section 2.4
    at: E_0
    matrix:
      - [-mu, 0, p_2, p_1, 0, -A_H*beta_H/mu]
      - [0, -(delta + mu + gamma + mu_1), 0, 0, 0, A_H*beta_H/mu]
      - [0, gamma, -(mu + p_2), epsilon, 0, 0]
      - [0, delta, 0, -(mu + mu_2 + p_1 + epsilon), 0, 0]
      - [0, -A_V*beta_V/mu, 0, 0, -mu, 0]
      - [0, A_V*beta_V/mu, 0, 0, 0, -mu_V]
    note: Entry 2,2 and the last two rows are damaged, and are restored from the matrix that follows and from (40).
    transcription: uncertain
    uses: [dfe]
  - id: determinant
    kind: characteristic_polynomial
    where: Eq. (40)
    at: E_0
    variable: lambda
    polynomial: >-
      (-mu - lambda)*(-(delta + mu + gamma + mu_1) - lambda)*(-(mu + p_2) - lambda)
      *(-(mu + mu_2 + p_1 + epsilon) - lambda)*(-mu - lambda)*(-mu_V - lambda)
    note: The paper numbers the variable in each factor; it is one variable here.
    uses: [jacobian]
    expect: refuted
  - id: eigenvalues
    kind: eigenvalues
    where: Eq. (41)
    at: E_0
    are: [-mu, -(delta + mu + gamma + mu_1), -(mu + p_2), -(mu + mu_2 + p_1 + epsilon), -mu, -mu_V]
    uses: [determinant]
    expect: refuted
  - id: dfe-stable
    kind: stability
    where: Eq. (41), and the abstract
    at: E_0
    is: stable
    note: >-
      The six values of (41) are negative for all parameters, which leaves no threshold. The abstract reports a
      criterion for this point; our copy has no other.
    transcription: uncertain
    uses: [eigenvalues]
    conclusion: true
    expect: refuted

  - id: endemic-jacobian
    kind: jacobian
    where: Section 2.5
    skip: The matrix and the definitions of its entries are illegible in our copy.
  - id: endemic-polynomial
    kind: characteristic_polynomial
    where: Eqs. (42)-(45)
    skip: The coefficients are illegible in our copy.
  - id: real-and-imaginary
    kind: bellman_cooke
    where: Eqs. (46)-(48)
    skip: The polynomials F and G are illegible in our copy.
  - id: values-at-zero
    kind: identity
    where: Eqs. (49)-(52)
    skip: The values of F, G and their derivatives at 0 are illegible in our copy.
  - id: bellman-cooke
    kind: bellman_cooke
    where: Eqs. (44) and (53)
    at: endemic
    tested: at_zero
    note: The paper evaluates F, G and their derivatives at w = 0 alone. Our copy ends at (53).
    expect: refuted
  - id: endemic-stable
    kind: stability
    where: Abstract
    at: endemic
    is: stable
    uses: [bellman-cooke]
    conclusion: true
  - id: endemic-stable-vector-death
    kind: stability
    where: Abstract, with the assumptions of Section 2.2
    reading: vector-death
    at: endemic
    is: stable
    uses: [bellman-cooke]
    conclusion: true
