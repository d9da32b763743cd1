# What is known of each vendor's fields. Among fields for the same column, the first that is filled is read.
#
# A vendor: `known_by` lists sets of headings, any of which marks a file as the vendor's. Only such a file takes the
# vendor's units, `values` (as in the settings), `banks` (for what the banks table leaves empty), `exclude`, `sums`
# and the fields marked `own_files`. Without `known_by` a field is distinctive enough to speak for itself. A file is found
# under any name if the vendor gives its `table`.
#
# A field: `size` is its unit (the vendor's `size` for money, otherwise), `percent`, `currency`, `zero_is_missing`,
# `signed` (a minus is a mark, not a sign), `adjusted` (for splits), `net_of_dividends`, and `timing`.

FDIC financials:
  source: BankFind API documentation and its dictionary risview_properties.yaml
  table: balance_sheets
  known_by: [[CERT, REPDTE, ASSET]]
  id: CERT
  size: 1000
  currency: USD
  banks: {country: US, currency: USD, fiscal_year_end_month: "12"}
  # NC is uninsured. OI is an insured branch of a foreign bank, which has no capital or income of its own to score.
  exclude: {BKCLASS: [NC, OI]}
  fields:
    NAMEFULL: {column: bank_name}
    ASSET: {column: total_assets}
    LIAB: {column: total_liabilities}
    EQTOT: {column: book_equity}
    EQ: {column: book_equity}
    DEP: {column: total_deposits}
    DEPINS: {column: insured_deposits, zero_is_missing: true}
    ESTINS: {column: insured_share, percent: true, zero_is_missing: true}
    LNLSNET: {column: net_loans}
    NCLNLS: {column: nonperforming_loans}
    NETINC: {column: net_income}
    NETINCQ: {column: net_income, timing: quarter}
    INTAN: {column: intangible_assets, own_files: true}
    ORE: {column: foreclosed_assets, own_files: true}
    LNATRES: {column: loan_loss_allowance}
    BRO: {column: brokered_deposits, own_files: true}
    COREDEP: {column: core_deposits}
    LNRECONS: {column: construction_loans}
    CHBAL: {column: cash}
    SC: {column: securities, own_files: true}
    SCHA: {column: htm_securities}
    SCHF: {column: htm_fair_value}
    # Banks under the community bank leverage ratio report no risk-based ratio, which is stored as 0.
    RBC1RWAJ: {column: tier1_ratio, percent: true, zero_is_missing: true}
    RBCRWAJ: {column: total_capital_ratio, percent: true, zero_is_missing: true}
    RBC1AAJ: {column: leverage_ratio, percent: true, zero_is_missing: true}

FDIC failures:
  source: BankFind API documentation
  table: interventions
  known_by: [[CERT, FAILDATE, RESTYPE]]
  id: CERT
  size: 1000
  # Many banks that failed before 1977 have no certificate number.
  exclude: {CERT: [""]}
  # Until 1992 most assistance went to the bank that took the failing one over. A buyer's name is cut at 27 characters.
  mergers: {kind: RESTYPE1, is: A/A, name: NAME, buyer: BIDNAME}
  fields:
    FAILDATE: {column: date, order: mdy}
    RESTYPE: {column: kind}
    COST: {column: cost}
    QBFASSET: {column: assets}

FDIC failed bank list:
  source: the list's own headings
  table: interventions
  known_by: [[Cert, Closing Date, Acquiring Institution]]
  values: {is_closure: "true"}
  fields:
    Closing Date: {column: date}

FFIEC call reports:
  source: the item codes of forms FFIEC 031 and 041, checked against secondary sources only
  table: balance_sheets
  # Not by total assets, which Schedule RC-H gives for domestic offices alone.
  known_by: [[IDRSSD, RCFD3210], [IDRSSD, RCON3210], [IDRSSD, RIAD4340], [IDRSSD, RCON1403], [IDRSSD, RCON2365]]
  id: IDRSSD
  size: 1000
  currency: USD
  banks: {country: US, currency: USD, fiscal_year_end_month: "12"}
  # A bank with foreign offices fills the RCFD items, and any other the RCON ones.
  sums:
    total_deposits: [RCON2200, RCFN2200]
    nonperforming_loans: [RCFD1403, RCFD1407, RCON1403, RCON1407]
    cash: [RCFD0071, RCFD0081, RCON0071, RCON0081]
  fields:
    Reporting Period End Date: {column: date, own_files: true}
    Financial Institution Name: {column: bank_name, own_files: true}
    RCFD2170: {column: total_assets, own_files: true}
    RCON2170: {column: total_assets, own_files: true}
    RCFD2948: {column: total_liabilities, own_files: true}
    RCON2948: {column: total_liabilities, own_files: true}
    RCFDG105: {column: book_equity, own_files: true}
    RCONG105: {column: book_equity, own_files: true}
    RCFD3210: {column: book_equity, own_files: true}
    RCON3210: {column: book_equity, own_files: true}
    RCFDB529: {column: net_loans, own_files: true}
    RCONB529: {column: net_loans, own_files: true}
    RCFD3123: {column: loan_loss_allowance, own_files: true}
    RCON3123: {column: loan_loss_allowance, own_files: true}
    RCFD2150: {column: foreclosed_assets, own_files: true}
    RCON2150: {column: foreclosed_assets, own_files: true}
    RCFD2143: {column: intangible_assets, own_files: true}
    RCON2143: {column: intangible_assets, own_files: true}
    RCON2365: {column: brokered_deposits, own_files: true}
    RIAD4340: {column: net_income, own_files: true}

Compustat:
  source: Compustat's item definitions, not checked against the manual
  known_by: [[gvkey], [tic, datadate], [tic, fyear]]
  id: gvkey
  size: 1.0e+6
  advice: {indfmt: INDL}
  # Preferred stock, warrants, units and the like. Common stock is 0, and a depositary receipt F.
  exclude: {tpci: ["1", "2", "3", "4", "5", "6", "7", "8", "9", G, Q, R, S, "%"]}
  receipts: ^9\d
  helpers: {fiscal_quarter: [fqtr], fiscal_month: [fyr, fyrc], share_class: [iid], shares_per_price: [qunit]}
  fields:
    # A year that ends from January to May bears the number of the year before.
    fyear: {column: date, timing: year_of_most_months, is_fallback: true}
    fic: {column: country}
    conm: {column: bank_name}
    curcd: {column: currency}
    curcdq: {column: currency}
    curcdd: {column: currency}
    fyr: {column: fiscal_year_end_month}
    fyrc: {column: fiscal_year_end_month}
    at: {column: total_assets}
    atq: {column: total_assets}
    lt: {column: total_liabilities}
    ltq: {column: total_liabilities}
    teq: {column: book_equity}
    teqq: {column: book_equity}
    seq: {column: book_equity}
    seqq: {column: book_equity}
    ceq: {column: book_equity, is_fallback: true}
    ceqq: {column: book_equity, is_fallback: true}
    dptc: {column: total_deposits}
    dptcq: {column: total_deposits}
    lntal: {column: net_loans}
    lntalq: {column: net_loans}
    dvt: {column: dividends}
    dvy: {column: dividends, timing: year_to_date}
    oiadp: {column: operating_profit}
    ni: {column: net_income, own_files: true}
    niy: {column: net_income, own_files: true}
    niq: {column: net_income, own_files: true, timing: quarter}
    intan: {column: intangible_assets, own_files: true}
    capr1: {column: tier1_ratio, percent: true}
    capr1q: {column: tier1_ratio, percent: true}
    capr3: {column: total_capital_ratio, percent: true}
    capr3q: {column: total_capital_ratio, percent: true}
    rdq: {column: published_on}
    mkvalt: {column: market_cap}
    prccd: {column: price}
    cshoc: {column: shares_outstanding, size: 1}
    csho: {column: shares_outstanding, size: 1.0e+6}
    cshtrd: {column: volume}
    ajexdi: {column: split_factor}
    splticrm: {column: rating}

CRSP:
  source: CRSP's variable descriptions, and its guide to adjusted data
  helpers: {share_class: [PERMNO, SHRCLS]}
  fields:
    COMNAM: {column: bank_name}
    # A minus marks the midpoint of bid and ask on a day without a trade.
    PRC: {column: price, signed: true}
    DlyPrc: {column: price, signed: true}
    SHROUT: {column: shares_outstanding, size: 1000}
    VOL: {column: volume, is_fallback: true}
    DlyVol: {column: volume}
    DlyCap: {column: market_cap, size: 1000}
    # Not CFACPR, which also moves at a spin-off or a rights issue.
    CFACSHR: {column: split_factor}
    DlyCumFacShr: {column: split_factor}

Datastream:
  source: Datastream's datatype definitions, and the helpdesk's note on units as the Manchester business library gives it
  errors: [$$er, "#error"]
  currency_codes: {U$: USD, E: EUR, Y: JPY, C$: CAD, A$: AUD, K$: HKD, S$: SGD, SF: CHF, SK: SEK, NK: NOK, DK: DKK}
  fields:
    MV: {column: market_cap, size: 1.0e+6}
    UP: {column: price, is_fallback: true}
    P: {column: price, adjusted: true}
    VO: {column: volume}
    NOSH: {column: shares_outstanding, size: 1000}

Worldscope:
  source: the helpdesk's note on units, for Worldscope through Datastream
  size: 1000
  fields:
    WC02999: {column: total_assets}
    WC03351: {column: total_liabilities}
    WC03995: {column: book_equity}
    WC03501: {column: book_equity, is_fallback: true}
    WC03019: {column: total_deposits}
    WC02276: {column: net_loans}
    WC02285: {column: nonperforming_loans}
    WC04551: {column: dividends}
    WC01250: {column: operating_profit}
    WC08001: {column: market_cap, is_fallback: true}

Bloomberg:
  source: field names only, since the scale depends on the user's terminal
  errors: ["#n/a "]
  fields:
    CNTRY_OF_DOMICILE: {column: country}
    CRNCY: {column: currency}
    BS_TOT_ASSET: {column: total_assets}
    BS_TOT_LIAB2: {column: total_liabilities}
    TOT_COMMON_EQY: {column: book_equity, is_fallback: true}
    BS_CUSTOMER_DEPOSITS: {column: total_deposits}
    TRAIL_12M_NET_INC: {column: net_income, timing: last_12_months}
    IS_OPER_INC: {column: operating_profit}
    BS_TIER1_CAP_RATIO: {column: tier1_ratio, percent: true}
    BS_TOT_CAP_TO_RISK_BASE_CAP: {column: total_capital_ratio, percent: true}
    ANNOUNCEMENT_DT: {column: published_on}
    CUR_MKT_CAP: {column: market_cap}
    HISTORICAL_MARKET_CAP: {column: market_cap, is_fallback: true}
    PX_LAST: {column: price}
    PX_VOLUME: {column: volume}
    EQY_SH_OUT: {column: shares_outstanding}
    VOLATILITY_260D: {column: equity_volatility, percent: true}

Orbis:
  source: its codes for a stake, checked against secondary sources only
  stakes: {WO: 98, MO: 50.01, CQP1: 50.01, JO: 50, NG: 0.01, GP: null, BR: null, FC: null, T: null, ADV: null, FME: null}

Refinitiv Eikon:
  source: error texts only
  errors: [unable to collect data, access denied, the record could not be found]

Yahoo:
  source: yfinance's downloads, whose Close is adjusted by default
  fields:
    Total Liabilities Net Minority Interest: {column: total_liabilities}
    Close: {column: price, adjusted: true, net_of_dividends: true, plain_beside: Adj Close}
    Adj Close: {column: price, adjusted: true, is_fallback: true, net_of_dividends: true}
    Stock Splits: {column: split_ratio}

World Bank:
  source: the indicators' own names in World Development Indicators
  table: country_years
  known_by: [[Country Code, Indicator Code], [Country Code, Series Code]]
  fields:
    NY.GDP.MKTP.CN: {column: gdp, size: 1}
    NY.GDP.MKTP.CD: {column: gdp, size: 1, currency: USD}
    NY.GDP.PCAP.CD: {column: gdp_per_capita_usd}
    FP.CPI.TOTL.ZG: {column: inflation_pct}
    PA.NUS.FCRF: {column: usd_rate}
