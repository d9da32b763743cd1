# dbt_project.yml says which rooms each stands on.
groups:
  - name: staging
    description: What was given?
    owner: {name: fairpremium staging}
  - name: core
    description: Which banks, countries, dates, balance sheets and events are there?
    owner: {name: fairpremium core}
  - name: quality
    description: What was read, and does it make sense?
    owner: {name: fairpremium quality}
  - name: premiums
    description: What is a listed bank's guarantee worth, by country, owner and intervention?
    owner: {name: fairpremium premiums}
  - name: members
    description: Who is a member, and who is likely to fail?
    owner: {name: fairpremium members}
  - name: studies
    description: What do the five papers' tests find?
    owner: {name: fairpremium studies}
  - name: market_fund
    description: What fund do share prices call for?
    owner: {name: fairpremium market_fund}
  - name: scorecards
    description: What does the law charge?
    owner: {name: fairpremium scorecards}
  - name: fund
    description: Is the fund enough, and what rate does it need?
    owner: {name: fairpremium fund}
  - name: validation
    description: Would it have been right at the time?
    owner: {name: fairpremium validation}
  - name: bills
    description: Who pays what?
    owner: {name: fairpremium bills}
  - name: monitor
    description: Who needs watching today?
    owner: {name: fairpremium monitor}
