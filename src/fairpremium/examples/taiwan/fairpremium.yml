money_unit: TWD million
