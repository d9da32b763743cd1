models:
  - {name: int_pieced_incomes, description: "One row per balance sheet whose income is not for the year to date."}
  - {name: int_member_ratios, description: "One row per member-year: the failure model's ratios."}
  - {name: int_failure_sample, description: "The member-years that a fit may learn from."}
  - {name: int_failure_requests, description: "One row per logit to fit."}
  - name: int_failure_fits
    description: "One row per fitted logit."
    # A Python model cannot call the `room` macro.
    config:
      group: members
      tags: [members]
      enabled: >-
        {{ ((var('only') or 'all') | string | replace(',', ' ') | replace("'", ' ')).split()
        | select('in', ['all', 'members', 'studies', 'scorecards', 'fund', 'validation', 'bills', 'monitor']) | list != [] }}
  - {name: int_member_scores, description: "One row per member-year: its chances of closure."}
  - {name: int_real_time_scores, description: "One row per member-year with a real-time fit."}
  - {name: int_member_drivers, description: "One row per member-year: what drives its score, in words."}
  - {name: int_member_sizes, description: "One row per member-year: its size within its country."}
  - {name: int_members, description: "One row per member-year: its chances of closure and their cost."}
  - {name: int_failure_terms, description: "One row per term of the failure model, shipped or the user's own, with its place in a member's list of terms."}
  - {name: int_member_cells, description: "One row per member-year."}
  - {name: int_reported_sets, description: "One row per country-year."}
  - {name: int_member_figures, description: "One row per member-year and term of the user's own, which counts in a country-year in which most members report it."}
  - {name: int_level_shifts, description: "One row per country-year with members."}
  - {name: int_failure_logits, description: "One row per scored country-year, in use and in real time."}
