# The reply is lost, the bank is down for a moment, and the third try gets the first one's outcome.
request: { method: POST, path: /sendMoney/1/2/500 }
calls:
  - request: &transfer
      method: POST
      path: /transfers
      headers: { Idempotency-Key: '11111111-1111-4111-8111-111111111111:transfer' }
      body: { from: '1', to: '2', amount: '500.00' }
    failure: reset
  - request: *transfer
    failure: refused
  - request: *transfer
    reply: { status: 201, body: { id: t-1 } }
expect:
  status: 200
  body: { id: 11111111-1111-4111-8111-111111111111, status: COMPLETED }
