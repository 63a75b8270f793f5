request:
  method: POST
  path: /api/policy/sign
  body: { contractId: C-123, customerId: '42' }
calls:
  - request: { method: GET, path: /api/customers/42 }
    reply:
      status: 200
      body: { customer_id: '42', tier: VIP }
expect:
  status: 502
  body: { code: UPSTREAM_CONTRACT_VIOLATED }
