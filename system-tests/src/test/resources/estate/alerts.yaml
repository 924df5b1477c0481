alerts:
  digest: 4s
  groupFor: 3s
  webhooks:
    - {name: mock, url: 'WEBHOOK_URL/hidden-path', secret: hidden-test-secret, severity: warning}
