# promtool test rules config/prometheus/alerts.test.yml
# Each alert fires on one history, and stays quiet on a near miss.
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: WeirDown fires
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 0x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirDown
        exp_alerts:
          - exp_labels: {job: weir, instance: a, severity: critical}
            exp_annotations:
              summary: Weir cannot be scraped. Read the last line of its log.

  - name: WeirDown stays quiet
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 1x18 0 0 1x10}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirDown
        exp_alerts: []

  - name: WeirNotReady fires
    interval: 1m
    input_series:
      - {series: 'weir_ready{job="weir",instance="a"}', values: 0x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirNotReady
        exp_alerts:
          - exp_labels: {job: weir, instance: a, severity: warning}
            exp_annotations:
              summary: Weir has been starting, restoring or rebalancing for 10 minutes.

  - name: WeirNotReady stays quiet
    interval: 1m
    input_series:
      - {series: 'weir_ready{job="weir",instance="a"}', values: 1x14 0x15}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirNotReady
        exp_alerts: []

  - name: WeirStalled fires
    interval: 1m
    input_series:
      - {series: 'weir_consumer_lag{job="weir",instance="a"}', values: 0+1x30}
      - {series: 'weir_messages_total{job="weir",instance="a",action="pass"}', values: 7x30}
      - {series: 'weir_dead_letters_total{job="weir",instance="a",cause="unreadable"}', values: 0x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirStalled
        exp_alerts:
          - exp_labels: {job: weir, severity: critical}
            exp_annotations:
              summary: Messages are waiting and none is being judged. Check Kafka and the schema registry.

  - name: WeirStalled stays quiet
    interval: 1m
    input_series:
      - {series: 'weir_consumer_lag{job="weir",instance="a"}', values: 5000x30}
      - {series: 'weir_messages_total{job="weir",instance="a",action="pass"}', values: 0+60x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirStalled
        exp_alerts: []

  - name: WeirStalled stays quiet on an idle topic that ends in transaction markers
    interval: 1m
    input_series:
      - {series: 'weir_consumer_lag{job="weir",instance="a"}', values: 0x9 4x20}
      - {series: 'weir_messages_total{job="weir",instance="a",action="pass"}', values: 0x9 7x20}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirStalled
        exp_alerts: []

  - name: WeirLagging fires
    interval: 1m
    input_series:
      - {series: 'weir_consumer_lag{job="weir",instance="a"}', values: 20000x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirLagging
        exp_alerts:
          - exp_labels: {job: weir, severity: warning}
            exp_annotations:
              summary: Over 10,000 messages are waiting. Add instances or threads, up to one for each partition.

  - name: WeirLagging stays quiet
    interval: 1m
    input_series:
      - {series: 'weir_consumer_lag{job="weir",instance="a"}', values: 6000x30}
      - {series: 'weir_consumer_lag{job="weir",instance="b"}', values: 6000x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirLagging
        exp_alerts: []

  - name: WeirLagUnknown fires
    interval: 1m
    input_series:
      - {series: 'weir_consumer_lag{job="weir",instance="a"}', values: NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirLagUnknown
        exp_alerts:
          - exp_labels: {job: weir, instance: a, severity: critical}
            exp_annotations:
              summary: Weir cannot get offsets from Kafka. Check the brokers and the ACLs.

  - name: WeirLagUnknown stays quiet
    interval: 1m
    input_series:
      - {series: 'weir_consumer_lag{job="weir",instance="a"}', values: 0x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirLagUnknown
        exp_alerts: []

  - name: WeirSlow fires
    interval: 1m
    input_series:
      - {series: 'weir_delay_seconds_bucket{job="weir",instance="a",le="2.5"}', values: 0+90x30}
      - {series: 'weir_delay_seconds_bucket{job="weir",instance="a",le="5.0"}', values: 0+100x30}
      - {series: 'weir_delay_seconds_bucket{job="weir",instance="a",le="+Inf"}', values: 0+100x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirSlow
        exp_alerts:
          - exp_labels: {job: weir, severity: warning}
            exp_annotations:
              summary: One message in a hundred waits over 2.5 seconds. Check the lag, and the producers' clocks.

  - name: WeirSlow stays quiet
    interval: 1m
    input_series:
      - {series: 'weir_delay_seconds_bucket{job="weir",instance="a",le="2.5"}', values: 0+100x30}
      - {series: 'weir_delay_seconds_bucket{job="weir",instance="a",le="5.0"}', values: 0+100x30}
      - {series: 'weir_delay_seconds_bucket{job="weir",instance="a",le="+Inf"}', values: 0+100x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirSlow
        exp_alerts: []

  - name: WeirDeadLetters fires
    interval: 1m
    input_series:
      - {series: 'weir_dead_letters_total{job="weir",instance="a",cause="unreadable"}', values: 0x15 1x15}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirDeadLetters
        exp_alerts:
          - exp_labels: {job: weir, cause: unreadable, severity: warning}
            exp_annotations:
              summary: Records are not being delivered. See them with weir tail dead-letters.

  - name: WeirDeadLetters stays quiet
    interval: 1m
    input_series:
      - {series: 'weir_dead_letters_total{job="weir",instance="a",cause="unreadable"}', values: 0 1x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirDeadLetters
        exp_alerts: []

  - name: WeirRulesRejected fires
    interval: 1m
    input_series:
      - {series: 'weir_rules_rejected{job="weir",instance="a"}', values: 1x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirRulesRejected
        exp_alerts:
          - exp_labels: {job: weir, severity: warning}
            exp_annotations:
              summary: A rule event is not in force. The console and weir rules list say why.

  - name: WeirRulesRejected stays quiet
    interval: 1m
    input_series:
      - {series: 'weir_rules_rejected{job="weir",instance="a"}', values: 1x10 0x20}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirRulesRejected
        exp_alerts: []

  - name: WeirRulesDiffer fires
    interval: 1m
    input_series:
      - {series: 'weir_rules_version{job="weir",instance="a"}', values: 17x30}
      - {series: 'weir_rules_version{job="weir",instance="b"}', values: 42x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirRulesDiffer
        exp_alerts:
          - exp_labels: {job: weir, severity: warning}
            exp_annotations:
              summary: The instances are judging by different rules. Compare their logs and topics.rules.

  - name: WeirRulesDiffer stays quiet
    interval: 1m
    input_series:
      - {series: 'weir_rules_version{job="weir",instance="a"}', values: 17x18 42x10}
      - {series: 'weir_rules_version{job="weir",instance="b"}', values: 17x20 42x10}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirRulesDiffer
        exp_alerts: []

  - name: WeirBlockingMuch fires
    interval: 1m
    input_series:
      - {series: 'weir_messages_total{job="weir",instance="a",action="block"}', values: 0+100x30}
      - {series: 'weir_messages_total{job="weir",instance="a",action="pass"}', values: 0+100x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirBlockingMuch
        exp_alerts:
          - exp_labels: {job: weir, severity: warning}
            exp_annotations:
              summary: Over a quarter of the messages are blocked. Look for a raid, or a rule that is too wide.

  - name: WeirBlockingMuch stays quiet
    interval: 1m
    input_series:
      - {series: 'weir_messages_total{job="weir",instance="a",action="block"}', values: 0+5x30}
      - {series: 'weir_messages_total{job="weir",instance="a",action="pass"}', values: 0+5x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirBlockingMuch
        exp_alerts: []

  - name: WeirShortOfHeap fires
    interval: 1m
    input_series:
      - {series: 'jvm_gc_live_data_size_bytes{job="weir",instance="a"}', values: 95x30}
      - {series: 'jvm_gc_max_data_size_bytes{job="weir",instance="a"}', values: 100x30}
      - {series: 'weir_ready{job="weir",instance="a"}', values: 1x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirShortOfHeap
        exp_alerts:
          - exp_labels: {job: weir, instance: a, severity: warning}
            exp_annotations:
              summary: The heap is nearly full after collection. Raise the memory limit.

  - name: WeirShortOfHeap stays quiet
    interval: 1m
    input_series:
      - {series: 'jvm_gc_live_data_size_bytes{job="other",instance="a"}', values: 95x30}
      - {series: 'jvm_gc_max_data_size_bytes{job="other",instance="a"}', values: 100x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: WeirShortOfHeap
        exp_alerts: []
