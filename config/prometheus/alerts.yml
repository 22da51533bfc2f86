# One job is one Weir application. Only WeirDown depends on the job being called weir.
groups:
  - name: weir
    rules:
      - alert: WeirDown
        expr: up{job="weir"} == 0 or absent(up{job="weir"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: Weir cannot be scraped. Read the last line of its log.

      - alert: WeirNotReady
        expr: weir_ready == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Weir has been starting, restoring or rebalancing for 10 minutes.

      # A small lag that stands still may be only the markers of producers' transactions.
      - alert: WeirStalled
        expr: >-
          max by (job) (weir_consumer_lag > 1000 or delta(weir_consumer_lag[5m]) > 0)
          unless sum by (job) (rate(weir_messages_total[5m])) > 0
          unless sum by (job) (rate(weir_dead_letters_total[5m])) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Messages are waiting and none is being judged. Check Kafka and the schema registry.

      - alert: WeirLagging
        expr: max by (job) (weir_consumer_lag) > 10000
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Over 10,000 messages are waiting. Add instances or threads, up to one for each partition.

      # Only NaN differs from itself.
      - alert: WeirLagUnknown
        expr: weir_consumer_lag != weir_consumer_lag
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Weir cannot get offsets from Kafka. Check the brokers and the ACLs.

      - alert: WeirSlow
        expr: histogram_quantile(0.99, sum by (job, le) (rate(weir_delay_seconds_bucket[5m]))) > 2.5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: One message in a hundred waits over 2.5 seconds. Check the lag, and the producers' clocks.

      - alert: WeirDeadLetters
        expr: sum by (job, cause) (increase(weir_dead_letters_total[10m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Records are not being delivered. See them with weir tail dead-letters.

      - alert: WeirRulesRejected
        expr: max by (job) (weir_rules_rejected) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A rule event is not in force. The console and weir rules list say why.

      - alert: WeirRulesDiffer
        expr: min by (job) (weir_rules_version) != max by (job) (weir_rules_version)
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The instances are judging by different rules. Compare their logs and topics.rules.

      - alert: WeirBlockingMuch
        expr: >-
          sum by (job) (rate(weir_messages_total{action="block"}[5m]))
          > 0.25 * (sum by (job) (rate(weir_messages_total[5m])) > 1)
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Over a quarter of the messages are blocked. Look for a raid, or a rule that is too wide.

      - alert: WeirShortOfHeap
        expr: >-
          jvm_gc_live_data_size_bytes / jvm_gc_max_data_size_bytes > 0.9
          and on (job, instance) weir_ready
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: The heap is nearly full after collection. Raise the memory limit.
