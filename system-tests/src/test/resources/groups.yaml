groups:
  - {name: sso-devs, roles: [requester@sso]}
  - {name: sso-board, roles: [approver@sso], email: sso-board@example.com}
  - {name: sso-dbas, roles: [dba@sso]}
  - {name: far-devs, roles: [requester@sso-far]}
  - {name: far-board, roles: [approver@sso-far], email: far-board@example.com}
  - {name: far-dbas, roles: [dba@sso-far]}
