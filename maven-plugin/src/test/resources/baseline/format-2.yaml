# The routes that "mvn treeroute:check" holds this module to.
# To accept a change: mvn treeroute:check -Dtreeroute.updateBaseline
format: 2
routes: []
sealed:
- path: /orgs/{org}
  where:
    org: (\d+)
- path: /staff
