# A proxy's 404 is not the CRM saying that there is no such customer.
request:
  method: POST
  path: /api/policy/sign
  body: { contractId: C-123, customerId: '42' }
calls:
  - request: { method: GET, path: /api/customers/42 }
    reply:
      status: 404
      headers: { Content-Type: text/html }
      body: <h1>Not Found</h1>
expect:
  status: 502
  body: { code: UPSTREAM_CONTRACT_VIOLATED, retryable: false }
