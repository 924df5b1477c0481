environments: [{name: logged}]
instances:
  - {name: logged-1, environment: logged, timeZone: America/New_York}
