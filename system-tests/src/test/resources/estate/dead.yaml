environments: [{name: dead}]
instances:
  - {name: dead-1, environment: dead, logins: {deploy: {user: nobody, password: unused}}}
