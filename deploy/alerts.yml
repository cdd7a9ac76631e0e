# Example Prometheus alerts. They expect every API process and worker under the job "postern".
# docs/monitoring.md has the scrape settings and explains each metric.
groups:
  - name: postern
    rules:
      - alert: PosternDown
        expr: up{job="postern"} == 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: '{{ $labels.instance }} is down, has lost the database, or refuses the scrape key'

      - alert: PosternServerErrors
        expr: |
          sum(rate(postern_http_request_seconds_count{status=~"5.."}[5m]))
            / sum(rate(postern_http_request_seconds_count[5m])) > 0.01
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: More than 1% of requests end in a server error

      - alert: PosternSlowAcceptance
        expr: |
          histogram_quantile(0.99,
            sum by (le) (rate(postern_http_request_seconds_bucket{route="/v1/sms/send"}[5m]))) > 1
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: Accepting a message takes more than a second; look at the database first

      - alert: PosternQueueDown
        expr: postern_queue_up == 0
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: '{{ $labels.instance }} cannot use its queue; its log says why'

      - alert: PosternDeadlocks
        expr: sum(increase(postern_database_deadlocks_total[15m])) > 0
        labels:
          severity: warning
        annotations:
          summary: Transactions have deadlocked, and were run again

      - alert: PosternQueueStuck
        expr: |
          max(postern_queue_oldest_seconds) > 300
            unless sum(rate(postern_messages_total{status="sent"}[5m])) > 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: Messages are waiting and none is leaving; check the workers and the carriers

      - alert: PosternQueueOld
        expr: max(postern_queue_oldest_seconds) > 3600
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: A message has waited for more than an hour

      - alert: PosternManyFailures
        expr: |
          sum(rate(postern_messages_total{status="failed"}[15m]))
            / sum(rate(postern_messages_total{status=~"sent|failed"}[15m])) > 0.2
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: Many messages are failing; the console's overview lists the commonest errors

      - alert: PosternCarrierFailing
        expr: max by (type) (sum by (type, instance) (postern_carriers{health=~"resting|probing"})) > 0
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: 'A {{ $labels.type }} carrier has not answered since it last failed'

      - alert: PosternCarrierSlow
        expr: |
          histogram_quantile(0.9, sum by (type, le) (rate(postern_carrier_send_seconds_bucket[10m]))) > 5
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: '{{ $labels.type }} carriers take more than 5 seconds to answer'

      - alert: PosternWebhooksLate
        expr: max(postern_webhook_oldest_seconds) > 600
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: A webhook has been due for ten minutes; an endpoint is slow, or the workers are behind

      - alert: PosternEventLoopBlocked
        expr: nodejs_eventloop_lag_p99_seconds{job="postern"} > 0.25
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: '{{ $labels.instance }} is short of CPU; add a process'
