openapi: 3.1.0
info:
  title: Cairn
  description: A metadata catalog that remembers. Credentials are needed only in token mode.
  version: 0.2.1
  license:
    name: Apache-2.0
    identifier: Apache-2.0
components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
  schemas:
    Alias:
      type: object
      properties:
        urn:
          type: string
        kind:
          type: string
          enum:
            - alias
            - symlink
            - former
          description: From a PATCH, from an event, or from before a rename
        origin:
          type: string
      required:
        - urn
        - kind
        - origin
      additionalProperties: false
    Asset:
      type: object
      properties:
        id:
          type: string
        urn:
          type: string
        type:
          type: string
        service:
          type: string
        name:
          type: string
        description:
          type: string
        url:
          type: string
        data:
          type: object
          additionalProperties: true
        labels:
          type: object
          additionalProperties:
            type: string
        owners:
          type: array
          items:
            $ref: "#/components/schemas/User"
        version:
          type: string
          examples:
            - "0.2"
        updated_by:
          $ref: "#/components/schemas/User"
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        refreshed_at:
          type: string
          format: date-time
          description: When it was last sent, changed or not
        is_deleted:
          type: boolean
        probes:
          type: array
          items:
            $ref: "#/components/schemas/Probe"
          description: The latest 50, when one current asset is read
        pins:
          type: array
          items:
            $ref: "#/components/schemas/Path"
          description: Paths that only a request with pin may change
        changelog:
          type: array
          items:
            $ref: "#/components/schemas/Change"
          description: From the version before; empty unless this is read as a version
        lineage:
          description: In a list, with with_lineage
          type: array
          items:
            $ref: "#/components/schemas/DeclaredLineage"
      required:
        - id
        - urn
        - type
        - service
        - name
        - description
        - url
        - data
        - labels
        - owners
        - version
        - updated_by
        - created_at
        - updated_at
        - refreshed_at
        - is_deleted
        - probes
        - pins
        - changelog
      additionalProperties: false
    AssetChange:
      type: object
      properties:
        id:
          type: string
        urn:
          type: string
        type:
          type: string
        service:
          type: string
        name:
          type: string
        outcome:
          type: string
          enum:
            - created
            - updated
            - deleted
          description: A return from deletion is created, with a from_version
        renamed_from:
          $ref: "#/components/schemas/Identity"
        from_version:
          type: string
          examples:
            - "0.2"
          description: Empty if the asset is new
        to_version:
          type: string
          examples:
            - "0.2"
        changelog:
          type: array
          items:
            $ref: "#/components/schemas/Change"
          description: Empty if the asset is new
        breaking:
          type: array
          items:
            $ref: "#/components/schemas/BreakingChange"
        edges:
          type: object
          properties:
            added:
              type: array
              items:
                $ref: "#/components/schemas/ChangedEdge"
            removed:
              type: array
              items:
                $ref: "#/components/schemas/ChangedEdge"
            changed:
              type: array
              items:
                $ref: "#/components/schemas/ChangedEdge"
          required:
            - added
            - removed
            - changed
          additionalProperties: false
          description: Of the edges that this asset declares
        tags:
          type: object
          properties:
            added:
              type: array
              items:
                $ref: "#/components/schemas/ChangedTag"
            removed:
              type: array
              items:
                $ref: "#/components/schemas/ChangedTag"
            changed:
              type: array
              items:
                $ref: "#/components/schemas/ChangedTag"
          required:
            - added
            - removed
            - changed
          additionalProperties: false
      required:
        - id
        - urn
        - type
        - service
        - name
        - outcome
        - from_version
        - to_version
        - changelog
        - breaking
        - edges
        - tags
      additionalProperties: false
    AssetGroup:
      type: object
      properties:
        group_fields:
          type: array
          items:
            type: object
            properties:
              group_key:
                type: string
              group_value:
                type: string
            required:
              - group_key
              - group_value
            additionalProperties: false
        count:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Assets in the group, shown or not
        assets:
          type: array
          items:
            $ref: "#/components/schemas/Asset"
      required:
        - group_fields
        - count
        - assets
      additionalProperties: false
    AssetPatchInput:
      type: object
      properties:
        urn:
          type: string
          minLength: 1
        type:
          type: string
          minLength: 1
        service:
          type: string
          minLength: 1
        name:
          description: Required to create
          type: string
          minLength: 1
        description:
          description: An empty one clears it
          type: string
        url:
          description: An empty one leaves it as it is
          type: string
        data:
          description: Merged at every depth; columns are merged by name
          type: object
          additionalProperties: true
        labels:
          description: Replaced whole
          type: object
          additionalProperties:
            type: string
        owners:
          description: Replaced whole
          type: array
          items:
            $ref: "#/components/schemas/OwnerInput"
        users:
          description: Another spelling of owners
          type: array
          items:
            $ref: "#/components/schemas/OwnerInput"
      required:
        - urn
        - type
        - service
    AssetVersion:
      type: object
      properties:
        id:
          type: string
        urn:
          type: string
        type:
          type: string
        service:
          type: string
        name:
          type: string
        description:
          type: string
        url:
          type: string
        data:
          type: object
          additionalProperties: true
        labels:
          type: object
          additionalProperties:
            type: string
        owners:
          type: array
          items:
            $ref: "#/components/schemas/User"
        version:
          type: string
          examples:
            - "0.2"
        updated_by:
          $ref: "#/components/schemas/User"
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        refreshed_at:
          type: string
          format: date-time
          description: When it was last sent, changed or not
        is_deleted:
          type: boolean
        probes:
          type: array
          items:
            $ref: "#/components/schemas/Probe"
          description: The latest 50, when one current asset is read
        pins:
          type: array
          items:
            $ref: "#/components/schemas/Path"
          description: Paths that only a request with pin may change
        changelog:
          type: array
          items:
            $ref: "#/components/schemas/Change"
          description: From the version before; empty unless this is read as a version
        breaking:
          type: array
          items:
            $ref: "#/components/schemas/BreakingChange"
      required:
        - id
        - urn
        - type
        - service
        - name
        - description
        - url
        - data
        - labels
        - owners
        - version
        - updated_by
        - created_at
        - updated_at
        - refreshed_at
        - is_deleted
        - probes
        - pins
        - changelog
        - breaking
      additionalProperties: false
    AuditRow:
      type: object
      properties:
        id:
          type: string
          description: Rises in the order of commits; an event has the same id
        timestamp:
          type: string
          format: date-time
        action:
          type: string
          description: resource.verb
        actor:
          type: string
        data:
          type: object
          additionalProperties: true
        metadata:
          type: object
          additionalProperties: true
      required:
        - id
        - timestamp
        - action
        - actor
        - data
        - metadata
      additionalProperties: false
    BareUpsertInput:
      type: object
      properties:
        urn:
          type: string
          minLength: 1
        type:
          type: string
          minLength: 1
        service:
          type: string
          minLength: 1
        name:
          description: Required to create
          type: string
          minLength: 1
        description:
          description: An empty one clears it
          type: string
        url:
          description: An empty one leaves it as it is
          type: string
        data:
          description: Merged at every depth; columns are merged by name
          type: object
          additionalProperties: true
        labels:
          description: Replaced whole
          type: object
          additionalProperties:
            type: string
        owners:
          description: Replaced whole
          type: array
          items:
            $ref: "#/components/schemas/OwnerInput"
        users:
          description: Another spelling of owners
          type: array
          items:
            $ref: "#/components/schemas/OwnerInput"
        upstreams:
          type: array
          items:
            $ref: "#/components/schemas/LineageReferenceInput"
        downstreams:
          type: array
          items:
            $ref: "#/components/schemas/LineageReferenceInput"
        overwrite_lineage:
          description: Replace this declarer's edges even if both lists are empty
          type: boolean
        update_only:
          description: Skip the asset if it does not exist
          type: boolean
        origin:
          description: The source that is speaking, whose statement this updates
          type: string
          maxLength: 100
        evidence:
          description: How the origin knows; declared by default
          type: string
          enum:
            - inspected
            - declared
            - observed
        evidence_at:
          description: As of when; now by default, and never later
          type: string
          format: date-time
        declared_columns:
          description: "Beside an inspection: the columns that the origin only declares"
          type: array
          items:
            type: object
            additionalProperties: true
        secondhand:
          description: Its values yield to those of origins with the same text before the
            colon
          type: boolean
        dropped:
          description: The origin says that the asset is gone
          type: boolean
        withdraw:
          description: Take back the origin's statement, with its labels, owners and edges
          type: boolean
        notes:
          description: Kept for the origin to read back; no part of the asset
          type: object
          additionalProperties: true
        match_names:
          description: Match the asset and its references by their warehouse's rules, and
            not exactly
          type: boolean
        aliases:
          description: The asset's other URNs, such as its partitions'. Replaces those
            that this origin gave
          maxItems: 10000
          type: array
          items:
            type: string
            minLength: 1
        renamed_from:
          description: The identity that the asset has had until now. Its id, history,
            edges and tags stay
          type: object
          properties:
            urn:
              type: string
              minLength: 1
            type:
              description: By default, the asset's
              type: string
            service:
              description: By default, the asset's
              type: string
            replace:
              description: "A live asset at the new name is the same thing: take its place,
                and delete it"
              type: boolean
          required:
            - urn
        renamed_columns:
          description: Dotted when nested. They take effect together, before the rest of
            the request
          maxItems: 10000
          type: array
          items:
            type: object
            properties:
              from:
                type: string
                minLength: 1
              to:
                type: string
                minLength: 1
            required:
              - from
              - to
        partial_columns:
          description: "The list of columns is incomplete: remove and reorder none"
          type: boolean
        unset:
          description: Paths to remove after the merge
          maxItems: 10000
          type: array
          items:
            minItems: 1
            maxItems: 500
            type: array
            items:
              type: string
        if_version:
          description: 412 unless the asset is at this version
          anyOf:
            - type: string
              pattern: ^v?\d+\.\d+$
            - type: string
              const: ""
        pin:
          description: Keep the values that this request sets from later writes without pin
          type: boolean
        unpin:
          description: Paths to release
          maxItems: 10000
          type: array
          items:
            minItems: 1
            maxItems: 500
            type: array
            items:
              type: string
        dry_run:
          description: Write nothing, and report the impact of any breaking change
          type: boolean
      required:
        - urn
        - type
        - service
    BreakingChange:
      type: object
      properties:
        kind:
          type: string
          enum:
            - column_removed
            - type_changed
            - nullability_changed
            - asset_deleted
            - asset_renamed
            - column_renamed
        column:
          type: string
          description: Dotted when nested; empty for the whole asset
        to:
          description: The new name, after a rename
          type: string
        message:
          type: string
      required:
        - kind
        - column
        - message
      additionalProperties: false
    Change:
      type: object
      properties:
        type:
          type: string
          enum:
            - create
            - update
            - delete
        path:
          $ref: "#/components/schemas/Path"
        from: {}
        to: {}
        index:
          description: Where a created column stands in its list
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        reorder:
          description: from and to are the names in a list of columns
          type: boolean
          const: true
      required:
        - type
        - path
        - from
        - to
      additionalProperties: false
    ChangedEdge:
      type: object
      properties:
        source:
          $ref: "#/components/schemas/Identity"
        target:
          $ref: "#/components/schemas/Identity"
        props:
          anyOf:
            - type: object
              additionalProperties: true
            - type: "null"
        columns:
          type: array
          items:
            $ref: "#/components/schemas/ColumnMapping"
      required:
        - source
        - target
        - props
        - columns
      additionalProperties: false
    ChangedTag:
      type: object
      properties:
        template_urn:
          type: string
        column:
          type: string
        values:
          type: object
          additionalProperties: true
          description: By the field's URN; empty where there is no tag
        previous_values:
          type: object
          additionalProperties: true
          description: By the field's URN; empty where there is no tag
      required:
        - template_urn
        - column
        - values
        - previous_values
      additionalProperties: false
    Changeset:
      type: object
      properties:
        id:
          type: string
          description: The name that was sent in Cairn-Changeset
        actor:
          type: string
          description: Of its first write
        origins:
          type: array
          items:
            type: string
          description: The first 100
        first_at:
          type: string
          format: date-time
        last_at:
          type: string
          format: date-time
        counts:
          type: object
          properties:
            created:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            updated:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            deleted:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            breaking:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
          required:
            - created
            - updated
            - deleted
            - breaking
          additionalProperties: false
          description: Of assets
      required:
        - id
        - actor
        - origins
        - first_at
        - last_at
        - counts
      additionalProperties: false
    ColumnEdge:
      type: object
      properties:
        source_asset:
          type: string
        source_column:
          type: string
        target_asset:
          type: string
        target_column:
          type: string
        prop:
          type: object
          additionalProperties: true
      required:
        - source_asset
        - source_column
        - target_asset
        - target_column
        - prop
      additionalProperties: false
    ColumnMapping:
      type: object
      properties:
        from:
          type: string
          minLength: 1
          description: A column of the edge's source
        to:
          description: A column of the edge's target; absent if the target only reads from
          type: string
        rows:
          description: The column decides which rows the target has, as in a filter, a
            join or a grouping
          type: boolean
      required:
        - from
      additionalProperties: false
    ColumnMappingInput:
      type: object
      properties:
        from:
          type: string
          minLength: 1
          description: A column of the edge's source
        to:
          description: A column of the edge's target; absent if the target only reads from
          type: string
        rows:
          description: The column decides which rows the target has, as in a filter, a
            join or a grouping
          type: boolean
      required:
        - from
    Comment:
      type: object
      properties:
        id:
          type: string
        discussion_id:
          type: string
        body:
          type: string
        owner:
          $ref: "#/components/schemas/User"
        updated_by:
          $ref: "#/components/schemas/User"
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
        - id
        - discussion_id
        - body
        - owner
        - updated_by
        - created_at
        - updated_at
      additionalProperties: false
    DeclaredLineage:
      type: object
      properties:
        origin:
          type: string
        upstreams:
          type: array
          items:
            type: object
            properties:
              urn:
                type: string
              type:
                type: string
              service:
                type: string
              props:
                type: object
                additionalProperties: true
              columns:
                type: array
                items:
                  $ref: "#/components/schemas/ColumnMapping"
            required:
              - urn
              - type
              - service
            additionalProperties: false
        downstreams:
          type: array
          items:
            type: object
            properties:
              urn:
                type: string
              type:
                type: string
              service:
                type: string
              props:
                type: object
                additionalProperties: true
              columns:
                type: array
                items:
                  $ref: "#/components/schemas/ColumnMapping"
            required:
              - urn
              - type
              - service
            additionalProperties: false
      required:
        - origin
        - upstreams
        - downstreams
      additionalProperties: false
    DescribedAsset:
      type: object
      properties:
        urn:
          type: string
        type:
          type: string
        service:
          type: string
        id:
          type: string
        name:
          type: string
        is_deleted:
          type: boolean
        notes:
          type: object
          additionalProperties: true
      required:
        - urn
        - type
        - service
        - id
        - name
        - is_deleted
        - notes
      additionalProperties: false
    Discussion:
      type: object
      properties:
        id:
          type: string
        title:
          type: string
        body:
          type: string
        type:
          type: string
          enum:
            - openended
            - issues
            - qanda
        state:
          type: string
          enum:
            - open
            - closed
        labels:
          type: array
          items:
            type: string
        assets:
          type: array
          items:
            type: string
        assignees:
          type: array
          items:
            type: string
        owner:
          $ref: "#/components/schemas/User"
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
        - id
        - title
        - body
        - type
        - state
        - labels
        - assets
        - assignees
        - owner
        - created_at
        - updated_at
      additionalProperties: false
    DiscussionPatchInput:
      type: object
      properties:
        title:
          type: string
          maxLength: 1000
        body:
          type: string
          maxLength: 100000
        type:
          type: string
          enum:
            - openended
            - issues
            - qanda
            - ""
        state:
          type: string
          enum:
            - open
            - closed
            - ""
        labels:
          maxItems: 10
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 2200
        assets:
          description: The ids of the assets that it is about
          maxItems: 10
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 2200
        assignees:
          description: Users, each by id, email or uuid
          maxItems: 10
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 2200
      description: A blank string leaves its field as it is. A list is replaced
    Edge:
      type: object
      properties:
        source:
          $ref: "#/components/schemas/Identity"
        target:
          $ref: "#/components/schemas/Identity"
        props:
          anyOf:
            - type: object
              additionalProperties: true
            - type: "null"
        columns:
          description: Absent if the edge has no column lineage
          type: array
          items:
            $ref: "#/components/schemas/ColumnMapping"
      required:
        - source
        - target
        - props
      additionalProperties: false
    Error:
      type: object
      properties:
        code:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: The gRPC status number
        message:
          type: string
        details:
          type: array
          items:
            type: object
            properties:
              path:
                type: string
              message:
                type: string
            required:
              - path
              - message
            additionalProperties: false
      required:
        - code
        - message
        - details
      additionalProperties: false
    Event:
      type: object
      properties:
        id:
          type: string
          description: Also the cursor of the place just after this event
        action:
          type: string
          description: resource.verb, such as asset.update
        timestamp:
          type: string
          format: date-time
        actor:
          type: string
        changeset:
          description: If the write named one
          type: string
        data:
          type: object
          additionalProperties: true
      required:
        - id
        - action
        - timestamp
        - actor
        - data
      additionalProperties: false
    Folder:
      type: object
      properties:
        path:
          type: string
          description: What the filter folder takes, such as postgres/db:5432/shop/public
        name:
          type: string
          description: The path's last step
        count:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: The assets in it, at any depth
        has_folders:
          type: boolean
      required:
        - path
        - name
        - count
        - has_folders
      additionalProperties: false
    Identity:
      type: object
      properties:
        urn:
          type: string
        type:
          type: string
        service:
          type: string
      required:
        - urn
        - type
        - service
      additionalProperties: false
    Impacted:
      type: object
      properties:
        urn:
          type: string
        type:
          type: string
        service:
          type: string
        id:
          type: string
          description: Empty if the asset has not been ingested
        name:
          type: string
        owners:
          type: array
          items:
            $ref: "#/components/schemas/User"
        distance:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Edges from the changed asset
        via:
          type: array
          items:
            type: string
          description: URNs from the changed asset to the one before this; the last 32 at
            most
        columns:
          type: array
          items:
            type: string
          description: This asset's columns that derive from the changed ones
        certainty:
          type: string
          enum:
            - column
            - rows
            - asset
          description: column where mappings prove it; rows where the column decides the
            rows of an asset on the way; asset where an edge on the way has no
            mappings
      required:
        - urn
        - type
        - service
        - id
        - name
        - owners
        - distance
        - via
        - columns
        - certainty
      additionalProperties: false
    ImportCounts:
      type: object
      properties:
        assets:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        deleted_assets:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Of those
        versions:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        edges:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Declared without an origin
        column_edges:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        templates:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        tag_values:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        probes:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        stars:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        discussions:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        comments:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
      required:
        - assets
        - deleted_assets
        - versions
        - edges
        - column_edges
        - templates
        - tag_values
        - probes
        - stars
        - discussions
        - comments
      additionalProperties: false
    ImportReply:
      type: object
      properties:
        data:
          type: array
          items:
            anyOf:
              - type: object
                properties:
                  outcome:
                    type: string
                    enum:
                      - created
                      - updated
                      - unchanged
                  left_out:
                    description: Why parts of it were not carried, one reason for each
                    type: array
                    items:
                      type: string
                required:
                  - outcome
                additionalProperties: false
              - type: object
                properties:
                  error:
                    $ref: "#/components/schemas/Error"
                required:
                  - error
                additionalProperties: false
      required:
        - data
      additionalProperties: false
    ImportedAssetInput:
      type: object
      properties:
        id:
          type: string
          format: uuid
        urn:
          type: string
          minLength: 1
        type:
          type: string
          minLength: 1
        service:
          type: string
          minLength: 1
        created_at:
          type: string
          format: date-time
        refreshed_at:
          description: When a source last sent it
          type: string
          format: date-time
        after:
          description: "For a history that comes in parts: the last version of the part
            before"
          type: string
        versions:
          minItems: 1
          type: array
          items:
            type: object
            properties:
              version:
                type: string
              updated_at:
                type: string
                format: date-time
              updated_by:
                $ref: "#/components/schemas/OwnerInput"
              name:
                type: string
                minLength: 1
              description:
                default: ""
                type: string
              url:
                default: ""
                type: string
              data:
                type: object
                additionalProperties: true
              labels:
                type: object
                additionalProperties:
                  type: string
              owners:
                default: []
                type: array
                items:
                  $ref: "#/components/schemas/OwnerInput"
              is_deleted:
                default: false
                type: boolean
            required:
              - version
              - updated_at
              - updated_by
              - name
          description: Whole states of the asset, oldest first
        lineage:
          default: []
          description: The edges that the asset now declares, by origin
          maxItems: 10
          type: array
          items:
            type: object
            properties:
              origin:
                default: ""
                type: string
                maxLength: 100
              upstreams:
                default: []
                type: array
                items:
                  $ref: "#/components/schemas/LineageReferenceInput"
              downstreams:
                default: []
                type: array
                items:
                  $ref: "#/components/schemas/LineageReferenceInput"
      required:
        - id
        - urn
        - type
        - service
        - versions
    ImportedCommentInput:
      type: object
      properties:
        key:
          type: string
          minLength: 1
          maxLength: 200
          description: Tells it from all others that are ever imported, so that a second
            import finds it
        id:
          description: Kept if it is free
          type: integer
          minimum: 1
          maximum: 9007199254740991
        body:
          type: string
        owner:
          $ref: "#/components/schemas/OwnerInput"
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        discussion_key:
          type: string
          minLength: 1
          maxLength: 200
        updated_by:
          $ref: "#/components/schemas/OwnerInput"
      required:
        - key
        - body
        - owner
        - created_at
        - updated_at
        - discussion_key
        - updated_by
    ImportedDiscussionInput:
      type: object
      properties:
        title:
          type: string
        type:
          type: string
          enum:
            - openended
            - issues
            - qanda
        state:
          type: string
          enum:
            - open
            - closed
        key:
          type: string
          minLength: 1
          maxLength: 200
          description: Tells it from all others that are ever imported, so that a second
            import finds it
        id:
          description: Kept if it is free
          type: integer
          minimum: 1
          maximum: 9007199254740991
        body:
          type: string
        owner:
          $ref: "#/components/schemas/OwnerInput"
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        labels:
          default: []
          type: array
          items:
            type: string
        assets:
          default: []
          type: array
          items:
            type: string
        assignees:
          default: []
          type: array
          items:
            type: string
      required:
        - title
        - type
        - state
        - key
        - body
        - owner
        - created_at
        - updated_at
    ImportedHolderInput:
      type: object
      properties:
        urn:
          type: string
        type:
          type: string
        service:
          type: string
        id:
          type: string
          format: uuid
      required:
        - urn
        - type
        - service
        - id
      description: The asset with this id, or failing that with this identity
    ImportedProbeInput:
      type: object
      properties:
        asset:
          $ref: "#/components/schemas/ImportedHolderInput"
        id:
          type: string
          format: uuid
        status:
          type: string
        status_reason:
          default: ""
          type: string
        metadata:
          type: object
          additionalProperties: true
        timestamp:
          type: string
          format: date-time
        created_at:
          type: string
          format: date-time
      required:
        - asset
        - id
        - status
        - timestamp
        - created_at
    ImportedStarInput:
      type: object
      properties:
        asset:
          $ref: "#/components/schemas/ImportedHolderInput"
        user:
          $ref: "#/components/schemas/OwnerInput"
        created_at:
          type: string
          format: date-time
      required:
        - asset
        - user
        - created_at
    ImportedTagInput:
      type: object
      properties:
        asset:
          $ref: "#/components/schemas/ImportedHolderInput"
        template_urn:
          type: string
        values:
          minItems: 1
          type: array
          items:
            type: object
            properties:
              field_urn:
                type: string
              value: {}
              created_at:
                type: string
                format: date-time
              updated_at:
                type: string
                format: date-time
            required:
              - field_urn
              - value
              - created_at
              - updated_at
      required:
        - asset
        - template_urn
        - values
    ImportedTemplateInput:
      type: object
      properties:
        urn:
          type: string
          minLength: 1
          maxLength: 256
        display_name:
          type: string
          minLength: 1
          maxLength: 256
        description:
          type: string
          maxLength: 10000
        fields:
          minItems: 1
          type: array
          items:
            type: object
            properties:
              id:
                description: Kept if it is free
                type: integer
                minimum: 1
                maximum: 9007199254740991
              urn:
                description: Required for a new field
                type: string
                minLength: 1
                maxLength: 256
              display_name:
                description: The urn, if it is absent
                type: string
                maxLength: 256
              description:
                type: string
                maxLength: 10000
              data_type:
                description: Required for a new field
                type: string
                enum:
                  - string
                  - double
                  - boolean
                  - enumerated
                  - datetime
              options:
                description: Required for an enumerated field
                maxItems: 1000
                type: array
                items:
                  type: string
                  minLength: 1
                  maxLength: 256
              required:
                type: boolean
              created_at:
                type: string
                format: date-time
              updated_at:
                type: string
                format: date-time
            required:
              - created_at
              - updated_at
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
        - urn
        - display_name
        - fields
        - created_at
        - updated_at
    Key:
      type: object
      properties:
        type:
          type: string
          const: rsa
        kid:
          type: string
        principal_id:
          type: string
        title:
          type: string
        public_key:
          type: string
          description: PEM
        created_at:
          type: string
          format: date-time
      required:
        - type
        - kid
        - principal_id
        - title
        - public_key
        - created_at
      additionalProperties: false
    LineageNode:
      type: object
      properties:
        urn:
          type: string
        type:
          type: string
        service:
          type: string
        id:
          type: string
          description: Empty if the asset has not been ingested
        name:
          type: string
        distance:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Edges between it and the asset asked for
        is_deleted:
          type: boolean
      required:
        - urn
        - type
        - service
        - id
        - name
        - distance
        - is_deleted
      additionalProperties: false
    LineageReferenceInput:
      type: object
      properties:
        urn:
          type: string
          minLength: 1
        type:
          description: If this or service is absent, the URN decides
          type: string
        service:
          type: string
        props:
          type: object
          additionalProperties: true
        columns:
          type: array
          items:
            $ref: "#/components/schemas/ColumnMappingInput"
      required:
        - urn
    ListedTag:
      type: object
      properties:
        asset_id:
          type: string
        template_urn:
          type: string
        column:
          type: string
          description: Empty for a tag on the asset itself
        tag_values:
          type: array
          items:
            $ref: "#/components/schemas/TagValue"
        template_display_name:
          type: string
        template_description:
          type: string
        urn:
          type: string
        type:
          type: string
        service:
          type: string
      required:
        - asset_id
        - template_urn
        - column
        - tag_values
        - template_display_name
        - template_description
        - urn
        - type
        - service
      additionalProperties: false
    NameMatch:
      type: object
      properties:
        urn:
          type: string
        type:
          type: string
        service:
          type: string
        id:
          type: string
          description: Empty if there is no such asset yet; the identity is then what it
            would get
        is_deleted:
          type: boolean
        is_partition:
          type: boolean
          description: The name is a partition's or a shard's, and the asset is its table
      required:
        - urn
        - type
        - service
        - id
        - is_deleted
        - is_partition
      additionalProperties: false
    Neighbour:
      type: object
      properties:
        urn:
          type: string
        type:
          type: string
        service:
          type: string
        id:
          type: string
          description: Empty if the asset has not been ingested
        name:
          type: string
        is_deleted:
          type: boolean
        owners:
          type: array
          items:
            $ref: "#/components/schemas/User"
      required:
        - urn
        - type
        - service
        - id
        - name
        - is_deleted
        - owners
      additionalProperties: false
    NewDiscussionInput:
      type: object
      properties:
        title:
          type: string
          maxLength: 1000
          pattern: \S
        body:
          type: string
          maxLength: 100000
          pattern: \S
        type:
          type: string
          enum:
            - openended
            - issues
            - qanda
        state:
          type: string
          enum:
            - open
            - closed
            - ""
        labels:
          maxItems: 10
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 2200
        assets:
          description: The ids of the assets that it is about
          maxItems: 10
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 2200
        assignees:
          description: Users, each by id, email or uuid
          maxItems: 10
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 2200
      required:
        - title
        - body
        - type
    NewTagInput:
      type: object
      properties:
        asset_id:
          type: string
          minLength: 1
          description: The asset's UUID or URN
        template_urn:
          type: string
          minLength: 1
        column:
          type: string
          maxLength: 512
          description: A name in data.columns, dotted when nested
        tag_values:
          minItems: 1
          maxItems: 200
          type: array
          items:
            $ref: "#/components/schemas/TagValueEditInput"
      required:
        - asset_id
        - template_urn
        - tag_values
    NewTagTemplateInput:
      type: object
      properties:
        urn:
          type: string
          minLength: 1
          maxLength: 256
        display_name:
          type: string
          minLength: 1
          maxLength: 256
        description:
          type: string
          maxLength: 10000
        fields:
          minItems: 1
          maxItems: 200
          type: array
          items:
            $ref: "#/components/schemas/TagFieldEditInput"
        propagate:
          description: Have downstream assets inherit its tags
          type: boolean
      required:
        - urn
        - display_name
        - fields
    OAuthError:
      type: object
      properties:
        error:
          type: string
        error_description:
          type: string
      required:
        - error
        - error_description
      additionalProperties: false
    OpenLineageDatasetInput:
      type: object
      properties:
        namespace:
          type: string
          minLength: 1
        name:
          type: string
          minLength: 1
        facets:
          description: A facet that is unknown or malformed is passed over
        inputFacets:
          description: A facet that is unknown or malformed is passed over
        outputFacets:
          description: A facet that is unknown or malformed is passed over
      required:
        - namespace
        - name
    OpenLineageEventInput:
      type: object
      properties:
        eventTime:
          description: UTC if it has no zone
          type: string
          format: date-time
        eventType:
          default: OTHER
          type: string
          enum:
            - START
            - RUNNING
            - COMPLETE
            - ABORT
            - FAIL
            - OTHER
        run:
          type: object
          properties:
            runId:
              type: string
              minLength: 1
              maxLength: 1000
            facets:
              description: A facet that is unknown or malformed is passed over
          required:
            - runId
        job:
          type: object
          properties:
            namespace:
              type: string
              minLength: 1
            name:
              type: string
              minLength: 1
            facets:
              description: A facet that is unknown or malformed is passed over
          required:
            - namespace
            - name
        inputs:
          default: []
          type: array
          items:
            $ref: "#/components/schemas/OpenLineageDatasetInput"
        outputs:
          default: []
          type: array
          items:
            $ref: "#/components/schemas/OpenLineageDatasetInput"
        dataset:
          $ref: "#/components/schemas/OpenLineageDatasetInput"
      required:
        - eventTime
      description: A run, job or dataset event of OpenLineage 2-0-2
    Organization:
      type: object
      properties:
        id:
          type: string
        name:
          type: string
        title:
          type: string
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
        - id
        - name
        - title
        - created_at
        - updated_at
      additionalProperties: false
    Origin:
      type: object
      properties:
        origin:
          type: string
        assets:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: The live assets that it describes
        last_spoke_at:
          type: string
          format: date-time
      required:
        - origin
        - assets
        - last_spoke_at
      additionalProperties: false
    OwnerInput:
      type: object
      properties:
        id:
          type: string
        uuid:
          type: string
        email:
          type: string
        provider:
          type: string
        urn:
          type: string
        name:
          type: string
        role:
          type: string
      description: Needs an email, uuid, urn, name or id
    Path:
      type: array
      items:
        type: string
      description: Keys from the asset down. A column or an owner is named, not numbered
    Policy:
      type: object
      properties:
        id:
          type: string
        org_id:
          type: string
        principal_id:
          type: string
          minLength: 1
          maxLength: 1024
          description: A service user's id, or a person's email or id
        principal_type:
          type: string
          enum:
            - serviceuser
            - user
        role_id:
          type: string
          enum:
            - reader
            - writer
            - admin
        services:
          type: array
          items:
            type: string
        created_at:
          type: string
          format: date-time
      required:
        - id
        - org_id
        - principal_id
        - principal_type
        - role_id
        - services
        - created_at
      additionalProperties: false
    Probe:
      type: object
      properties:
        id:
          type: string
        asset_urn:
          type: string
        status:
          type: string
        status_reason:
          type: string
        metadata:
          type: object
          additionalProperties: true
        timestamp:
          type: string
          format: date-time
        created_at:
          type: string
          format: date-time
      required:
        - id
        - asset_urn
        - status
        - status_reason
        - metadata
        - timestamp
        - created_at
      additionalProperties: false
    Proposal:
      type: object
      properties:
        asset:
          $ref: "#/components/schemas/Identity"
        renamed_from:
          $ref: "#/components/schemas/Identity"
        origin:
          type: string
        references:
          description: The edges that replace its origin's, if any do
          type: array
          items:
            type: object
            properties:
              direction:
                type: string
                enum:
                  - upstream
                  - downstream
              node:
                $ref: "#/components/schemas/Identity"
              props:
                anyOf:
                  - type: object
                    additionalProperties: true
                  - type: "null"
              columns:
                type: array
                items:
                  $ref: "#/components/schemas/ColumnMapping"
            required:
              - direction
              - node
              - props
              - columns
            additionalProperties: false
        is_definition:
          type: boolean
          description: It comes from the asset's own code, as a dbt model does, and
            outdates the view built before
        is_revived:
          type: boolean
        breaking:
          type: array
          items:
            $ref: "#/components/schemas/BreakingChange"
          description: Of several items for one asset, the last has what they break together
      required:
        - asset
        - origin
        - is_definition
        - is_revived
        - breaking
      additionalProperties: false
      description: What an item of a dry run means for impact, in the catalog's own names
    Secret:
      type: object
      properties:
        id:
          type: string
        title:
          type: string
        created_at:
          type: string
          format: date-time
      required:
        - id
        - title
        - created_at
      additionalProperties: false
    Self:
      type: object
      properties:
        id:
          type: string
        uuid:
          type: string
        email:
          type: string
        provider:
          type: string
        title:
          type: string
          description: A service user's title, or a person's name
        actor:
          type: string
          description: The name in audit rows
        org_id:
          type: string
        role:
          type: string
          enum:
            - none
            - reader
            - writer
            - admin
        services:
          type: array
          items:
            type: string
          description: The services a writer is limited to; empty means all
        auth_mode:
          type: string
          enum:
            - open
            - proxy
            - token
      required:
        - id
        - uuid
        - email
        - provider
        - title
        - actor
        - org_id
        - role
        - services
        - auth_mode
      additionalProperties: false
    ServiceUser:
      type: object
      properties:
        id:
          type: string
        title:
          type: string
        org_id:
          type: string
        state:
          type: string
          enum:
            - enabled
            - disabled
        metadata:
          type: object
          additionalProperties: true
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
        - id
        - title
        - org_id
        - state
        - metadata
        - created_at
        - updated_at
      additionalProperties: false
    Session:
      type: object
      properties:
        id:
          type: string
        client:
          type: string
          enum:
            - browser
            - cli
        person_id:
          type: string
        subject:
          type: string
          description: The provider's id for the person
        name:
          type: string
        email:
          type: string
        is_email_verified:
          type: boolean
        groups:
          type: array
          items:
            type: string
        signed_in_at:
          type: string
          format: date-time
        last_used_at:
          type: string
          format: date-time
        expires_at:
          type: string
          format: date-time
          description: Unless it is used again
      required:
        - id
        - client
        - person_id
        - subject
        - name
        - email
        - is_email_verified
        - groups
        - signed_in_at
        - last_used_at
        - expires_at
      additionalProperties: false
    SignInOptions:
      type: object
      properties:
        auth_mode:
          type: string
          enum:
            - open
            - proxy
            - token
        login_url:
          type: string
          description: Where a browser signs in; it takes return_to. Empty without a
            provider
      required:
        - auth_mode
        - login_url
      additionalProperties: false
    Statement:
      type: object
      properties:
        origin:
          type: string
        evidence:
          type: string
          enum:
            - inspected
            - declared
            - observed
        evidence_at:
          type: string
          format: date-time
        asset:
          type: object
          properties:
            urn:
              type: string
            type:
              type: string
            service:
              type: string
            name:
              type: string
            description:
              type: string
            url:
              type: string
            data:
              type: object
              additionalProperties: true
            labels:
              type: object
              additionalProperties:
                type: string
            owners:
              type: array
              items:
                $ref: "#/components/schemas/User"
            is_deleted:
              type: boolean
          required:
            - urn
            - type
            - service
            - name
            - description
            - url
            - data
            - labels
            - owners
            - is_deleted
          additionalProperties: false
          description: The asset as it would be if only this origin described it
      required:
        - origin
        - evidence
        - evidence_at
        - asset
      additionalProperties: false
    Tag:
      type: object
      properties:
        asset_id:
          type: string
        template_urn:
          type: string
        column:
          type: string
          description: Empty for a tag on the asset itself
        tag_values:
          type: array
          items:
            $ref: "#/components/schemas/TagValue"
        template_display_name:
          type: string
        template_description:
          type: string
        inherited_from:
          description: Where the tag was set, if that is upstream
          type: object
          properties:
            urn:
              type: string
            type:
              type: string
            service:
              type: string
            asset_id:
              type: string
            column:
              type: string
            distance:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: In edges
          required:
            - urn
            - type
            - service
            - asset_id
            - column
            - distance
          additionalProperties: false
      required:
        - asset_id
        - template_urn
        - column
        - tag_values
        - template_display_name
        - template_description
      additionalProperties: false
    TagEditInput:
      type: object
      properties:
        column:
          type: string
          maxLength: 512
          description: A name in data.columns, dotted when nested
        tag_values:
          minItems: 1
          maxItems: 200
          type: array
          items:
            $ref: "#/components/schemas/TagValueEditInput"
      required:
        - tag_values
    TagEvent:
      type: object
      properties:
        timestamp:
          type: string
          format: date-time
        action:
          type: string
          enum:
            - tag.create
            - tag.update
            - tag.delete
        actor:
          type: string
          description: Empty if it is not known
        changeset:
          type: string
        template_urn:
          type: string
        column:
          type: string
        values:
          type: object
          additionalProperties: true
          description: By the field's URN; empty where there is no tag
        previous_values:
          type: object
          additionalProperties: true
          description: By the field's URN; empty where there is no tag
      required:
        - timestamp
        - action
        - actor
        - changeset
        - template_urn
        - column
        - values
        - previous_values
      additionalProperties: false
    TagField:
      type: object
      properties:
        id:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        urn:
          type: string
        display_name:
          type: string
        description:
          type: string
        data_type:
          type: string
          enum:
            - string
            - double
            - boolean
            - enumerated
            - datetime
        options:
          type: array
          items:
            type: string
          description: The values that an enumerated field allows
        required:
          type: boolean
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
        - id
        - urn
        - display_name
        - description
        - data_type
        - options
        - required
        - created_at
        - updated_at
      additionalProperties: false
    TagFieldEditInput:
      type: object
      properties:
        id:
          description: "In an edit: the field to change. Without it, the urn decides"
          anyOf:
            - type: integer
              minimum: 0
              maximum: 9007199254740991
        urn:
          description: Required for a new field
          type: string
          minLength: 1
          maxLength: 256
        display_name:
          description: The urn, if it is absent
          type: string
          maxLength: 256
        description:
          type: string
          maxLength: 10000
        data_type:
          description: Required for a new field
          type: string
          enum:
            - string
            - double
            - boolean
            - enumerated
            - datetime
        options:
          description: Required for an enumerated field
          maxItems: 1000
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 256
        required:
          type: boolean
    TagTemplate:
      type: object
      properties:
        urn:
          type: string
        display_name:
          type: string
        description:
          type: string
        fields:
          type: array
          items:
            $ref: "#/components/schemas/TagField"
        propagate:
          type: boolean
          description: Whether downstream assets inherit its tags
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
        - urn
        - display_name
        - description
        - fields
        - propagate
        - created_at
        - updated_at
      additionalProperties: false
    TagTemplateEditInput:
      type: object
      properties:
        display_name:
          type: string
          minLength: 1
          maxLength: 256
        description:
          type: string
          maxLength: 10000
        fields:
          description: Fields to edit or add; those left out stay
          maxItems: 200
          type: array
          items:
            $ref: "#/components/schemas/TagFieldEditInput"
        propagate:
          description: Have downstream assets inherit its tags
          type: boolean
    TagValue:
      type: object
      properties:
        field_id:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        field_value:
          type:
            - string
            - number
            - boolean
        field_urn:
          type: string
        field_display_name:
          type: string
        field_description:
          type: string
        field_data_type:
          type: string
          enum:
            - string
            - double
            - boolean
            - enumerated
            - datetime
        field_options:
          type: array
          items:
            type: string
        field_required:
          type: boolean
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
        - field_id
        - field_value
        - field_urn
        - field_display_name
        - field_description
        - field_data_type
        - field_options
        - field_required
        - created_at
        - updated_at
      additionalProperties: false
    TagValueEditInput:
      type: object
      properties:
        field_id:
          anyOf:
            - type: integer
              minimum: 0
              maximum: 9007199254740991
        field_urn:
          description: Names the field, if field_id is absent
          type: string
        field_value:
          description: Of the field's type; null or "" removes an optional value
    UndoConflict:
      type: object
      properties:
        id:
          type: string
        urn:
          type: string
        type:
          type: string
        service:
          type: string
        path:
          $ref: "#/components/schemas/Path"
      required:
        - id
        - urn
        - type
        - service
        - path
      additionalProperties: false
    UndoReply:
      type: object
      properties:
        changeset:
          type: string
          description: The undo's own. Empty in a dry run, and if nothing has been put back
        undone:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: The assets that this request put back, in whole or in part
        changes:
          type: array
          items:
            $ref: "#/components/schemas/AssetChange"
          description: "In a dry run: what would happen to the first 100"
        conflicts:
          type: array
          items:
            $ref: "#/components/schemas/UndoConflict"
          description: What was changed since, and so is left. The first 10,000
        conflict_count:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
      required:
        - changeset
        - undone
        - changes
        - conflicts
        - conflict_count
      additionalProperties: false
    UndoRequestInput:
      type: object
      properties:
        changeset:
          type: string
          minLength: 1
        actor:
          description: Only this actor's writes
          type: string
          minLength: 1
        from:
          description: Writes after this time
          type: string
          format: date-time
        to:
          description: Writes up to and at this time; by default, now
          type: string
          format: date-time
        dry_run:
          default: false
          description: Say what it would do, and write nothing
          type: boolean
      description: A changeset, or an actor and from
    UpsertInput:
      type: object
      properties:
        asset:
          $ref: "#/components/schemas/AssetPatchInput"
        upstreams:
          type: array
          items:
            $ref: "#/components/schemas/LineageReferenceInput"
        downstreams:
          type: array
          items:
            $ref: "#/components/schemas/LineageReferenceInput"
        overwrite_lineage:
          description: Replace this declarer's edges even if both lists are empty
          type: boolean
        update_only:
          description: Skip the asset if it does not exist
          type: boolean
        origin:
          description: The source that is speaking, whose statement this updates
          type: string
          maxLength: 100
        evidence:
          description: How the origin knows; declared by default
          type: string
          enum:
            - inspected
            - declared
            - observed
        evidence_at:
          description: As of when; now by default, and never later
          type: string
          format: date-time
        declared_columns:
          description: "Beside an inspection: the columns that the origin only declares"
          type: array
          items:
            type: object
            additionalProperties: true
        secondhand:
          description: Its values yield to those of origins with the same text before the
            colon
          type: boolean
        dropped:
          description: The origin says that the asset is gone
          type: boolean
        withdraw:
          description: Take back the origin's statement, with its labels, owners and edges
          type: boolean
        notes:
          description: Kept for the origin to read back; no part of the asset
          type: object
          additionalProperties: true
        match_names:
          description: Match the asset and its references by their warehouse's rules, and
            not exactly
          type: boolean
        aliases:
          description: The asset's other URNs, such as its partitions'. Replaces those
            that this origin gave
          maxItems: 10000
          type: array
          items:
            type: string
            minLength: 1
        renamed_from:
          description: The identity that the asset has had until now. Its id, history,
            edges and tags stay
          type: object
          properties:
            urn:
              type: string
              minLength: 1
            type:
              description: By default, the asset's
              type: string
            service:
              description: By default, the asset's
              type: string
            replace:
              description: "A live asset at the new name is the same thing: take its place,
                and delete it"
              type: boolean
          required:
            - urn
        renamed_columns:
          description: Dotted when nested. They take effect together, before the rest of
            the request
          maxItems: 10000
          type: array
          items:
            type: object
            properties:
              from:
                type: string
                minLength: 1
              to:
                type: string
                minLength: 1
            required:
              - from
              - to
        partial_columns:
          description: "The list of columns is incomplete: remove and reorder none"
          type: boolean
        unset:
          description: Paths to remove after the merge
          maxItems: 10000
          type: array
          items:
            minItems: 1
            maxItems: 500
            type: array
            items:
              type: string
        if_version:
          description: 412 unless the asset is at this version
          anyOf:
            - type: string
              pattern: ^v?\d+\.\d+$
            - type: string
              const: ""
        pin:
          description: Keep the values that this request sets from later writes without pin
          type: boolean
        unpin:
          description: Paths to release
          maxItems: 10000
          type: array
          items:
            minItems: 1
            maxItems: 500
            type: array
            items:
              type: string
        dry_run:
          description: Write nothing, and report the impact of any breaking change
          type: boolean
      required:
        - asset
    UpsertReply:
      type: object
      properties:
        id:
          type: string
          description: Empty if the asset does not exist
        version:
          type: string
        outcome:
          type: string
          enum:
            - created
            - updated
            - unchanged
            - skipped
        changelog:
          type: array
          items:
            $ref: "#/components/schemas/Change"
        breaking:
          type: array
          items:
            $ref: "#/components/schemas/BreakingChange"
        kept:
          type: array
          items:
            $ref: "#/components/schemas/Path"
          description: Pinned paths that this request would have changed
        warnings:
          type: array
          items:
            type: string
        impact:
          description: "In a dry run: what the breaking changes reach"
          type: array
          items:
            $ref: "#/components/schemas/Impacted"
        impact_truncated:
          type: boolean
        proposal:
          description: In a dry run with defer_impact
          $ref: "#/components/schemas/Proposal"
      required:
        - id
        - version
        - outcome
        - changelog
        - breaking
        - kept
        - warnings
      additionalProperties: false
    UrnEdge:
      type: object
      properties:
        source:
          type: string
        target:
          type: string
        prop:
          type: object
          additionalProperties: true
      required:
        - source
        - target
        - prop
      additionalProperties: false
      description: Compass's form, given with nodes=urn
    User:
      type: object
      properties:
        id:
          type: string
        uuid:
          type: string
        email:
          type: string
        provider:
          type: string
        urn:
          type: string
        name:
          type: string
        role:
          type: string
      required:
        - id
        - uuid
        - email
        - provider
      additionalProperties: false
    Webhook:
      type: object
      properties:
        id:
          type: string
        url:
          type: string
          description: With its user name, password and query masked
        filter:
          type: object
          properties:
            actions:
              default: []
              description: Such as asset.update or tag.*
              maxItems: 100
              type: array
              items:
                type: string
            types:
              default: []
              description: Only events of assets of these types
              maxItems: 100
              type: array
              items:
                type: string
                minLength: 1
                maxLength: 300
            services:
              default: []
              description: Only events of assets of these services
              maxItems: 100
              type: array
              items:
                type: string
                minLength: 1
                maxLength: 300
            breaking:
              default: false
              description: Only breaking changes
              type: boolean
          required:
            - actions
            - types
            - services
            - breaking
          additionalProperties: false
        enabled:
          type: boolean
        state:
          type: string
          enum:
            - active
            - failing
            - paused
            - expired
          description: "expired: retention erased events before they were delivered, and
            it waits for a new cursor"
        cursor:
          type: string
          description: Its place in the feed
        failures:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: In a row
        retry_at:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
        last_result:
          anyOf:
            - type: object
              properties:
                event_id:
                  type: string
                timestamp:
                  type: string
                  format: date-time
                status:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                  description: The receiver's HTTP status, or 0 if there was no reply
                error:
                  type: string
                  description: Empty if the event was delivered
              required:
                - event_id
                - timestamp
                - status
                - error
              additionalProperties: false
            - type: "null"
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
        - id
        - url
        - filter
        - enabled
        - state
        - cursor
        - failures
        - retry_at
        - last_result
        - created_at
        - updated_at
      additionalProperties: false
    WebhookWithSecret:
      type: object
      properties:
        id:
          type: string
        url:
          type: string
          description: With its user name, password and query masked
        filter:
          type: object
          properties:
            actions:
              default: []
              description: Such as asset.update or tag.*
              maxItems: 100
              type: array
              items:
                type: string
            types:
              default: []
              description: Only events of assets of these types
              maxItems: 100
              type: array
              items:
                type: string
                minLength: 1
                maxLength: 300
            services:
              default: []
              description: Only events of assets of these services
              maxItems: 100
              type: array
              items:
                type: string
                minLength: 1
                maxLength: 300
            breaking:
              default: false
              description: Only breaking changes
              type: boolean
          required:
            - actions
            - types
            - services
            - breaking
          additionalProperties: false
        enabled:
          type: boolean
        state:
          type: string
          enum:
            - active
            - failing
            - paused
            - expired
          description: "expired: retention erased events before they were delivered, and
            it waits for a new cursor"
        cursor:
          type: string
          description: Its place in the feed
        failures:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: In a row
        retry_at:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
        last_result:
          anyOf:
            - type: object
              properties:
                event_id:
                  type: string
                timestamp:
                  type: string
                  format: date-time
                status:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                  description: The receiver's HTTP status, or 0 if there was no reply
                error:
                  type: string
                  description: Empty if the event was delivered
              required:
                - event_id
                - timestamp
                - status
                - error
              additionalProperties: false
            - type: "null"
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        secret:
          description: Shown only by the request that makes it
          type: string
      required:
        - id
        - url
        - filter
        - enabled
        - state
        - cursor
        - failures
        - retry_at
        - last_result
        - created_at
        - updated_at
      additionalProperties: false
    Withdrawal:
      type: object
      properties:
        withdrawn:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Statements taken back
        updated:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Assets that others still describe, and that changed
        deleted:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Assets that nothing else describes
        data:
          type: array
          items:
            type: object
            properties:
              urn:
                type: string
              type:
                type: string
              service:
                type: string
              outcome:
                type: string
                enum:
                  - updated
                  - deleted
              breaking:
                type: array
                items:
                  $ref: "#/components/schemas/BreakingChange"
            required:
              - urn
              - type
              - service
              - outcome
              - breaking
            additionalProperties: false
          description: The first 1000 assets that changed, each with its first 20 breaking
            changes
      required:
        - withdrawn
        - updated
        - deleted
        - data
      additionalProperties: false
paths:
  /ping:
    get:
      operationId: ping
      summary: Say that the process lives
      tags:
        - Operations
      x-role: public
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - SERVING
                required:
                  - status
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /ready:
    get:
      operationId: getReadiness
      summary: Say whether the database answers, and has this server's schema
      tags:
        - Operations
      x-role: public
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - SERVING
                required:
                  - status
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /.well-known/jwks.json:
    get:
      operationId: listSigningKeys
      summary: List the public keys that verify access tokens
      tags:
        - Access
      x-role: public
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  keys:
                    type: array
                    items:
                      type: object
                      properties:
                        kty:
                          type: string
                          enum:
                            - RSA
                        use:
                          type: string
                          enum:
                            - sig
                        alg:
                          type: string
                          enum:
                            - RS256
                        kid:
                          type: string
                        n:
                          type: string
                        e:
                          type: string
                      required:
                        - kty
                        - use
                        - alg
                        - kid
                        - n
                        - e
                      additionalProperties: false
                required:
                  - keys
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/auth/keys/rotate:
    post:
      operationId: rotateSigningKeys
      summary: Have every server sign with a new key
      tags:
        - Access
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                revoke:
                  default: false
                  description: Also end every token issued so far
                  type: boolean
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  kid:
                    type: string
                    description: This server's new key
                required:
                  - kid
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/auth/token:
    post:
      operationId: createToken
      summary: Exchange a secret or a signed JWT for an access token
      tags:
        - Access
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                grant_type:
                  type: string
                  description: client_credentials or urn:ietf:params:oauth:grant-type:jwt-bearer
                client_id:
                  description: The secret's id, if it is not sent as Basic credentials
                  type: string
                client_secret:
                  type: string
                assertion:
                  description: The signed JWT, if it is not sent as a Bearer token
                  type: string
              required:
                - grant_type
      x-role: public
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  access_token:
                    type: string
                  token_type:
                    type: string
                    enum:
                      - Bearer
                  expires_in:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - access_token
                  - token_type
                  - expires_in
                additionalProperties: false
        "400":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OAuthError"
        "401":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OAuthError"
        "429":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OAuthError"
        "503":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OAuthError"
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/auth/options:
    get:
      operationId: getSignInOptions
      summary: Say how to sign in to this server
      tags:
        - Access
      x-role: public
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/SignInOptions"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/auth/logout:
    post:
      operationId: signOut
      summary: End the session that the request carries, if any
      tags:
        - Access
      x-role: public
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/auth/sessions:
    post:
      operationId: approveLogin
      summary: Let a waiting `cairn login` act as the person who is signed in to this
        browser
      tags:
        - Access
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                token_hash:
                  type: string
                  pattern: ^[\da-f]{64}$
                  description: The SHA-256 of the token that the command made
              required:
                - token_hash
      x-role: none
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: listSessions
      summary: List people's live sessions, newest first
      tags:
        - Access
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            type: string
          in: query
          name: person
          required: false
          description: The person's email or id
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Session"
                  next_cursor:
                    description: Absent on the last page
                    type: string
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: endSessions
      summary: End all of a person's sessions
      tags:
        - Access
      parameters:
        - schema:
            type: string
          in: query
          name: person
          required: true
          description: The person's email or id
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  ended:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - ended
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/users/self:
    get:
      operationId: getSelf
      summary: Say who is calling, and with which role
      tags:
        - Access
      x-role: none
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/Self"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/organizations:
    post:
      operationId: createOrganization
      summary: Create an organization
      tags:
        - Access
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                id:
                  description: A UUID; one is made if it is absent
                  type: string
                name:
                  type: string
                  pattern: ^[a-z\d][\w-]{0,63}$
                title:
                  default: ""
                  type: string
                  maxLength: 256
              required:
                - name
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  organization:
                    $ref: "#/components/schemas/Organization"
                required:
                  - organization
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: listOrganizations
      summary: List organizations
      tags:
        - Access
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Organization"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/organizations/{org}/serviceusers:
    post:
      operationId: createServiceUser
      summary: Create a service user, with no role yet
      tags:
        - Access
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                title:
                  default: ""
                  type: string
                  maxLength: 256
                metadata:
                  type: object
                  additionalProperties: true
      parameters:
        - schema:
            type: string
          in: path
          name: org
          required: true
          description: The organization's id or name
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  serviceuser:
                    $ref: "#/components/schemas/ServiceUser"
                required:
                  - serviceuser
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: listServiceUsers
      summary: List an organization's service users
      tags:
        - Access
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            type: string
          in: path
          name: org
          required: true
          description: The organization's id or name
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/ServiceUser"
                  next_cursor:
                    description: Absent on the last page
                    type: string
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/serviceusers/{id}:
    get:
      operationId: getServiceUser
      summary: Read a service user
      tags:
        - Access
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The service user's id
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/ServiceUser"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    patch:
      operationId: editServiceUser
      summary: Rename, disable or enable a service user
      tags:
        - Access
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                title:
                  type: string
                  maxLength: 256
                state:
                  type: string
                  enum:
                    - enabled
                    - disabled
                metadata:
                  description: Replaced whole
                  type: object
                  additionalProperties: true
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The service user's id
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  serviceuser:
                    $ref: "#/components/schemas/ServiceUser"
                required:
                  - serviceuser
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: deleteServiceUser
      summary: Delete a service user with its credentials and policies
      tags:
        - Access
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The service user's id
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/serviceusers/{id}/secrets:
    post:
      operationId: createSecret
      summary: Create a secret, which is shown only this once
      tags:
        - Access
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                title:
                  default: ""
                  type: string
                  maxLength: 256
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The service user's id
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  secret:
                    type: object
                    properties:
                      id:
                        type: string
                      title:
                        type: string
                      created_at:
                        type: string
                        format: date-time
                      secret:
                        type: string
                    required:
                      - id
                      - title
                      - created_at
                      - secret
                    additionalProperties: false
                required:
                  - secret
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: listSecrets
      summary: List a service user's secrets, without their values
      tags:
        - Access
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The service user's id
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Secret"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/serviceusers/{id}/secrets/{secret_id}:
    delete:
      operationId: deleteSecret
      summary: Revoke a secret and the tokens issued for it
      tags:
        - Access
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The service user's id
        - schema:
            type: string
          in: path
          name: secret_id
          required: true
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/serviceusers/{id}/keys:
    post:
      operationId: createKey
      summary: Create an RSA key, whose private half is shown only this once
      tags:
        - Access
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                title:
                  default: ""
                  type: string
                  maxLength: 256
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The service user's id
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  key:
                    type: object
                    properties:
                      type:
                        type: string
                        enum:
                          - rsa
                      kid:
                        type: string
                      principal_id:
                        type: string
                      title:
                        type: string
                      public_key:
                        type: string
                        description: PEM
                      created_at:
                        type: string
                        format: date-time
                      private_key:
                        type: string
                        description: PEM
                    required:
                      - type
                      - kid
                      - principal_id
                      - title
                      - public_key
                      - created_at
                      - private_key
                    additionalProperties: false
                required:
                  - key
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: listKeys
      summary: List a service user's public keys
      tags:
        - Access
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The service user's id
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Key"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/serviceusers/{id}/keys/{kid}:
    get:
      operationId: getKey
      summary: Read a public key
      tags:
        - Access
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The service user's id
        - schema:
            type: string
          in: path
          name: kid
          required: true
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/Key"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: deleteKey
      summary: Revoke a key and the tokens issued for it
      tags:
        - Access
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The service user's id
        - schema:
            type: string
          in: path
          name: kid
          required: true
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/organizations/{org}/policies:
    post:
      operationId: createPolicy
      summary: Grant a role
      tags:
        - Access
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                principal_id:
                  type: string
                  minLength: 1
                  maxLength: 1024
                  description: A service user's id, or a person's email or id
                principal_type:
                  type: string
                  enum:
                    - serviceuser
                    - user
                role_id:
                  type: string
                  enum:
                    - reader
                    - writer
                    - admin
                services:
                  default: []
                  description: Empty means all
                  maxItems: 1000
                  type: array
                  items:
                    type: string
                    minLength: 1
                    maxLength: 300
              required:
                - principal_id
                - principal_type
                - role_id
      parameters:
        - schema:
            type: string
          in: path
          name: org
          required: true
          description: The organization's id or name
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  policy:
                    $ref: "#/components/schemas/Policy"
                required:
                  - policy
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: listPolicies
      summary: List an organization's policies
      tags:
        - Access
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            type: string
          in: path
          name: org
          required: true
          description: The organization's id or name
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Policy"
                  next_cursor:
                    description: Absent on the last page
                    type: string
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/organizations/{org}/policies/{id}:
    delete:
      operationId: deletePolicy
      summary: Withdraw a role
      tags:
        - Access
      parameters:
        - schema:
            type: string
          in: path
          name: org
          required: true
          description: The organization's id or name
        - schema:
            type: string
          in: path
          name: id
          required: true
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/names/match:
    post:
      operationId: matchNames
      summary: Say which asset each name means
      tags:
        - Assets
      description: Writes nothing. The answers are in the order of the names, and are
        those of match_names.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                names:
                  maxItems: 10000
                  type: array
                  items:
                    type: object
                    properties:
                      urn:
                        type: string
                        minLength: 1
                      type:
                        type: string
                      service:
                        type: string
                    required:
                      - urn
              required:
                - names
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/NameMatch"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/assets/{id}/aliases:
    get:
      operationId: listAliases
      summary: List an asset's other names
      tags:
        - Assets
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Alias"
                  next_cursor:
                    description: Absent on the last page
                    type: string
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/export:
    get:
      operationId: exportCatalog
      summary: Read assets, lineage, templates and tags as they all stood at one moment
      tags:
        - Assets
      description: The reply is streamed, and each item of data is on a line of its own.
      parameters:
        - schema:
            type: array
            items:
              type: string
          in: query
          name: types
          required: false
        - schema:
            type: array
            items:
              type: string
          in: query
          name: services
          required: false
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      anyOf:
                        - type: object
                          properties:
                            deleted:
                              type: object
                              properties:
                                urn:
                                  type: string
                                type:
                                  type: string
                                service:
                                  type: string
                              required:
                                - urn
                                - type
                                - service
                              additionalProperties: false
                          required:
                            - deleted
                          additionalProperties: false
                        - type: object
                          properties:
                            asset:
                              $ref: "#/components/schemas/Asset"
                          required:
                            - asset
                          additionalProperties: false
                        - type: object
                          properties:
                            template:
                              $ref: "#/components/schemas/TagTemplate"
                          required:
                            - template
                          additionalProperties: false
                        - type: object
                          properties:
                            tag:
                              $ref: "#/components/schemas/ListedTag"
                            column_is_gone:
                              type: boolean
                          required:
                            - tag
                            - column_is_gone
                          additionalProperties: false
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/assets:
    get:
      operationId: listAssets
      summary: List assets
      tags:
        - Assets
      parameters:
        - schema:
            type: array
            items:
              type: string
          in: query
          name: types
          required: false
        - schema:
            type: array
            items:
              type: string
          in: query
          name: services
          required: false
        - schema:
            type: string
          in: query
          name: folder
          required: false
          description: Only assets in this folder, at any depth. GET /folders gives paths
        - schema:
            type: string
          in: query
          name: q
          required: false
          description: Text to find in q_fields, in any letter case
        - schema:
            maxItems: 20
            type: array
            items:
              type: string
          in: query
          name: q_fields
          required: false
          description: name, urn, description, service or a path such as data.schema; name
            and urn by default
        - schema:
            type: object
            additionalProperties:
              type: string
            style: deepObject
          in: query
          name: data
          required: false
          description: data[a.b]=x,y matches either value; _nonempty tests presence
        - schema:
            type: object
            additionalProperties:
              type: string
            style: deepObject
          in: query
          name: labels
          required: false
          description: labels[key]=value
        - schema:
            type: string
          in: query
          name: owner
          required: false
          description: An owner's email, id, uuid, urn or name
        - schema:
            type: string
          in: query
          name: tag
          required: false
          description: template, or template.field:value
        - schema:
            default: false
            type: boolean
          in: query
          name: is_deleted
          required: false
          description: List deleted assets instead of live ones
        - schema:
            type: string
            format: date-time
          in: query
          name: as_of
          required: false
          description: List the catalog as it stood at this time
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            default: created_at
            type: string
            enum:
              - name
              - type
              - service
              - created_at
              - updated_at
          in: query
          name: sort
          required: false
        - schema:
            default: asc
            type: string
            enum:
              - asc
              - desc
          in: query
          name: direction
          required: false
        - schema:
            default: false
            type: boolean
          in: query
          name: with_total
          required: false
        - schema:
            default: false
            type: boolean
          in: query
          name: with_lineage
          required: false
          description: Give the lineage that each asset declares now
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Asset"
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                    description: 0 unless with_total is set
                  next_cursor:
                    type: string
                    description: Empty on the last page
                required:
                  - data
                  - total
                  - next_cursor
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    patch:
      operationId: patchAsset
      summary: Create an asset, or merge into it
      tags:
        - Assets
      description: Needs the role writer, unless it is a dry run.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/UpsertInput"
                - $ref: "#/components/schemas/BareUpsertInput"
      parameters:
        - schema:
            type: boolean
          in: query
          name: dry_run
          required: false
          description: Write nothing, and report the impact of any breaking change
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UpsertReply"
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: putAsset
      summary: Create an asset, or replace it and its declared lineage
      tags:
        - Assets
      description: Needs the role writer, unless it is a dry run.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/UpsertInput"
                - $ref: "#/components/schemas/BareUpsertInput"
      parameters:
        - schema:
            type: boolean
          in: query
          name: dry_run
          required: false
          description: Write nothing, and report the impact of any breaking change
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UpsertReply"
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/assets/{id}:
    get:
      operationId: getAsset
      summary: Read an asset
      tags:
        - Assets
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            default: false
            type: boolean
          in: query
          name: include_deleted
          required: false
        - schema:
            type: string
            format: date-time
          in: query
          name: as_of
          required: false
          description: Read it as it stood at this time
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/Asset"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: deleteAsset
      summary: Mark an asset as deleted, or erase it
      tags:
        - Assets
      description: Needs the role writer, and admin to purge, unless it is a dry run.
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            default: false
            type: boolean
          in: query
          name: purge
          required: false
          description: Erase it with its history, tags and declared edges
        - schema:
            type: boolean
          in: query
          name: dry_run
          required: false
          description: Write nothing, and report the impact of any breaking change
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
      x-role: reader
      responses:
        "200":
          description: Empty, as in Compass, unless it is a dry run
          content:
            application/json:
              schema:
                type: object
                properties:
                  id:
                    type: string
                    description: Empty if the asset does not exist
                  version:
                    type: string
                  outcome:
                    type: string
                    enum:
                      - created
                      - updated
                      - unchanged
                      - skipped
                  changelog:
                    type: array
                    items:
                      $ref: "#/components/schemas/Change"
                  breaking:
                    type: array
                    items:
                      $ref: "#/components/schemas/BreakingChange"
                  kept:
                    type: array
                    items:
                      $ref: "#/components/schemas/Path"
                    description: Pinned paths that this request would have changed
                  warnings:
                    type: array
                    items:
                      type: string
                  impact:
                    description: "In a dry run: what the breaking changes reach"
                    type: array
                    items:
                      $ref: "#/components/schemas/Impacted"
                  impact_truncated:
                    type: boolean
                  proposal:
                    $ref: "#/components/schemas/Proposal"
                additionalProperties: false
                description: Empty, as in Compass, unless it is a dry run
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/folders:
    get:
      operationId: listFolders
      summary: Count assets by service, database and schema
      tags:
        - Assets
      description: Lists the folders directly inside folder, by name. Without one, it
        lists the services.
      parameters:
        - schema:
            type: array
            items:
              type: string
          in: query
          name: types
          required: false
        - schema:
            type: array
            items:
              type: string
          in: query
          name: services
          required: false
        - schema:
            type: string
          in: query
          name: folder
          required: false
          description: Only assets in this folder, at any depth. GET /folders gives paths
        - schema:
            type: string
          in: query
          name: q
          required: false
          description: Text to find in q_fields, in any letter case
        - schema:
            maxItems: 20
            type: array
            items:
              type: string
          in: query
          name: q_fields
          required: false
          description: name, urn, description, service or a path such as data.schema; name
            and urn by default
        - schema:
            type: object
            additionalProperties:
              type: string
            style: deepObject
          in: query
          name: data
          required: false
          description: data[a.b]=x,y matches either value; _nonempty tests presence
        - schema:
            type: object
            additionalProperties:
              type: string
            style: deepObject
          in: query
          name: labels
          required: false
          description: labels[key]=value
        - schema:
            type: string
          in: query
          name: owner
          required: false
          description: An owner's email, id, uuid, urn or name
        - schema:
            type: string
          in: query
          name: tag
          required: false
          description: template, or template.field:value
        - schema:
            default: false
            type: boolean
          in: query
          name: is_deleted
          required: false
          description: List deleted assets instead of live ones
        - schema:
            type: string
            format: date-time
          in: query
          name: as_of
          required: false
          description: List the catalog as it stood at this time
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Folder"
                  next_cursor:
                    description: Absent on the last page
                    type: string
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/types:
    get:
      operationId: listTypes
      summary: Count assets by type
      tags:
        - Assets
      parameters:
        - schema:
            type: array
            items:
              type: string
          in: query
          name: types
          required: false
        - schema:
            type: array
            items:
              type: string
          in: query
          name: services
          required: false
        - schema:
            type: string
          in: query
          name: folder
          required: false
          description: Only assets in this folder, at any depth. GET /folders gives paths
        - schema:
            type: string
          in: query
          name: q
          required: false
          description: Text to find in q_fields, in any letter case
        - schema:
            maxItems: 20
            type: array
            items:
              type: string
          in: query
          name: q_fields
          required: false
          description: name, urn, description, service or a path such as data.schema; name
            and urn by default
        - schema:
            type: object
            additionalProperties:
              type: string
            style: deepObject
          in: query
          name: data
          required: false
          description: data[a.b]=x,y matches either value; _nonempty tests presence
        - schema:
            type: object
            additionalProperties:
              type: string
            style: deepObject
          in: query
          name: labels
          required: false
          description: labels[key]=value
        - schema:
            type: string
          in: query
          name: owner
          required: false
          description: An owner's email, id, uuid, urn or name
        - schema:
            type: string
          in: query
          name: tag
          required: false
          description: template, or template.field:value
        - schema:
            default: false
            type: boolean
          in: query
          name: is_deleted
          required: false
          description: List deleted assets instead of live ones
        - schema:
            type: string
            format: date-time
          in: query
          name: as_of
          required: false
          description: List the catalog as it stood at this time
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                        count:
                          type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                      required:
                        - name
                        - count
                      additionalProperties: false
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/assets/batch:
    post:
      operationId: patchAssets
      summary: Apply many PATCH bodies
      tags:
        - Assets
      description: Needs the role writer, unless it is a dry run. As
        application/x-ndjson, it takes one body per line and its options in the
        query.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                atomic:
                  description: One error writes nothing
                  type: boolean
                defer_impact:
                  description: "In a dry run that is one of several: give each proposal in place
                    of its impact"
                  type: boolean
                dry_run:
                  description: Write nothing, and report the impact of any breaking change
                  type: boolean
                items:
                  type: array
                  items:
                    anyOf:
                      - $ref: "#/components/schemas/UpsertInput"
                      - $ref: "#/components/schemas/BareUpsertInput"
              required:
                - items
      parameters:
        - schema:
            type: boolean
          in: query
          name: atomic
          required: false
          description: One error writes nothing
        - schema:
            type: boolean
          in: query
          name: defer_impact
          required: false
          description: "In a dry run that is one of several: give each proposal in place
            of its impact"
        - schema:
            type: boolean
          in: query
          name: dry_run
          required: false
          description: Write nothing, and report the impact of any breaking change
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      anyOf:
                        - $ref: "#/components/schemas/UpsertReply"
                        - type: object
                          properties:
                            error:
                              $ref: "#/components/schemas/Error"
                          required:
                            - error
                          additionalProperties: false
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/assets/delete-by-query:
    post:
      operationId: deleteAssetsByQuery
      summary: Soft-delete the assets that ingestion no longer sees
      tags:
        - Assets
      description: Needs the role writer, unless it is a dry run.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                query_expr:
                  type: string
                  minLength: 1
                  maxLength: 20000
                  description: Such as refreshed_at <= "2026-01-02 03:04:05" && type == "table" &&
                    service in ["a", "b"]
                dry_run:
                  default: false
                  description: Only count
                  type: boolean
                max_deletes:
                  description: '409, and nothing is deleted, if more would go: a number, or a
                    share of the live assets of their types and services, such
                    as "10%"'
                  anyOf:
                    - type: integer
                      minimum: 0
                      maximum: 9007199254740991
                    - type: string
              required:
                - query_expr
      parameters:
        - schema:
            default: false
            type: boolean
          in: query
          name: dry_run
          required: false
          description: Only count
        - schema:
            type: string
          in: query
          name: max_deletes
          required: false
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  affected_rows:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - affected_rows
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/origins:
    get:
      operationId: listOrigins
      summary: List the sources that describe assets
      tags:
        - Origins
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Origin"
                  next_cursor:
                    type: string
                    description: Empty on the last page
                required:
                  - data
                  - next_cursor
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/origins/{origin}/assets:
    get:
      operationId: listOriginAssets
      summary: List the assets that an origin describes, deleted ones too, with its
        notes
      tags:
        - Origins
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            type: string
            minLength: 1
          in: path
          name: origin
          required: true
          description: Percent-encoded, such as dbt%3Ashop
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/DescribedAsset"
                  next_cursor:
                    type: string
                    description: Empty on the last page
                  now:
                    type: string
                    format: date-time
                    description: By the clock that evidence_at is compared with
                required:
                  - data
                  - next_cursor
                  - now
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/assets/{id}/origins:
    get:
      operationId: listAssetOrigins
      summary: See what each origin says about an asset
      tags:
        - Origins
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Statement"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/origins/{origin}:
    delete:
      operationId: withdrawOrigin
      summary: Withdraw all that an origin has said, with its labels, owners and edges
      tags:
        - Origins
      description: An asset that nothing else describes is soft-deleted. Needs the
        role writer, unless it is a dry run.
      parameters:
        - schema:
            type: boolean
          in: query
          name: dry_run
          required: false
          description: Write nothing
        - schema:
            type: string
            minLength: 1
          in: path
          name: origin
          required: true
          description: Percent-encoded, such as dbt%3Ashop
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Withdrawal"
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/assets/{id}/origins/{origin}:
    delete:
      operationId: withdrawAssetOrigin
      summary: Withdraw what an origin has said about one asset
      tags:
        - Origins
      description: An asset that nothing else describes is soft-deleted. Needs the
        role writer, unless it is a dry run.
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: boolean
          in: query
          name: dry_run
          required: false
          description: Write nothing
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
        - schema:
            type: string
            minLength: 1
          in: path
          name: origin
          required: true
          description: Percent-encoded, such as dbt%3Ashop
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Withdrawal"
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/assets/{id}/versions:
    get:
      operationId: listVersions
      summary: List an asset's versions, newest first
      tags:
        - Versions
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            type: boolean
          in: query
          name: breaking
          required: false
          description: Only versions with, or without, a breaking change
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/AssetVersion"
                  next_cursor:
                    type: string
                    description: Empty on the last page
                required:
                  - data
                  - next_cursor
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/assets/{id}/versions/{version}:
    get:
      operationId: getVersion
      summary: Read one version
      tags:
        - Versions
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
        - schema:
            type: string
          example: "0.2"
          in: path
          name: version
          required: true
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/AssetVersion"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/assets/{id}/diff:
    get:
      operationId: diffVersions
      summary: Compare any two versions
      tags:
        - Versions
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
            pattern: ^v?\d+\.\d+$
          in: query
          name: from
          required: false
          description: By default, the version before to
        - schema:
            type: string
            pattern: ^v?\d+\.\d+$
          in: query
          name: to
          required: false
          description: By default, the newest
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: object
                    properties:
                      changelog:
                        type: array
                        items:
                          $ref: "#/components/schemas/Change"
                      breaking:
                        type: array
                        items:
                          $ref: "#/components/schemas/BreakingChange"
                    required:
                      - changelog
                      - breaking
                    additionalProperties: false
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/assets/{id}/versions/{version}/restore:
    post:
      operationId: restoreVersion
      summary: Make a new version equal to an old one
      tags:
        - Versions
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: boolean
          in: query
          name: dry_run
          required: false
          description: Write nothing, and report the impact of any breaking change
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
        - schema:
            type: string
          example: "0.2"
          in: path
          name: version
          required: true
      x-role: writer
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UpsertReply"
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/changes:
    get:
      operationId: listChanges
      summary: List the net change to each asset between two times, or in one changeset
      tags:
        - Changes
      description: The latest change comes first. A page may be short, or empty, and
        still have a next_cursor.
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 0
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            type: string
            minLength: 1
          in: query
          name: changeset
          required: false
        - schema:
            type: string
            minLength: 1
          in: query
          name: actor
          required: false
          description: Only this actor's writes
        - schema:
            type: string
            format: date-time
          in: query
          name: from
          required: false
          description: Writes after this time
        - schema:
            type: string
            format: date-time
          in: query
          name: to
          required: false
          description: Writes up to and at this time; by default, now
        - schema:
            type: string
            minLength: 1
          in: query
          name: origin
          required: false
          description: "Only this origin's writes; dbt also matches every origin that
            begins with dbt:"
        - schema:
            type: array
            items:
              type: string
          in: query
          name: types
          required: false
        - schema:
            type: array
            items:
              type: string
          in: query
          name: services
          required: false
        - schema:
            type: boolean
          in: query
          name: breaking
          required: false
          description: Only assets with, or without, a breaking change
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/AssetChange"
                  next_cursor:
                    type: string
                    description: Empty on the last page
                required:
                  - data
                  - next_cursor
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/changesets:
    get:
      operationId: listChangesets
      summary: List changesets, newest first
      tags:
        - Changes
      description: Writes join a changeset by naming it in the header Cairn-Changeset.
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            type: string
          in: query
          name: actor
          required: false
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Changeset"
                  next_cursor:
                    type: string
                    description: Empty on the last page
                required:
                  - data
                  - next_cursor
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/changes/undo:
    post:
      operationId: undoChanges
      summary: Undo a changeset, or what one actor wrote between two times
      tags:
        - Changes
      description: Needs the role writer for every service that it touches, unless it
        is a dry run.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/UndoRequestInput"
      parameters:
        - schema:
            default: false
            type: boolean
          in: query
          name: dry_run
          required: false
          description: Say what it would do, and write nothing
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UndoReply"
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/imports/assets:
    post:
      operationId: importAssets
      summary: Take assets from another catalog, with their own ids, authors and times
      tags:
        - Imports
      description: Each item stands or falls alone. Sending one again changes nothing.
        No event is sent.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                items:
                  type: array
                  items:
                    $ref: "#/components/schemas/ImportedAssetInput"
              required:
                - items
      parameters:
        - schema:
            type: string
            minLength: 1
          in: query
          name: organization
          required: false
          description: Its id or name, if not the caller's. Only an admin of "default" may
            name another
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImportReply"
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/imports/templates:
    post:
      operationId: importTemplates
      summary: Take templates from another catalog, with their own ids, authors and
        times
      tags:
        - Imports
      description: Each item stands or falls alone. Sending one again changes nothing.
        No event is sent.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                items:
                  type: array
                  items:
                    $ref: "#/components/schemas/ImportedTemplateInput"
              required:
                - items
      parameters:
        - schema:
            type: string
            minLength: 1
          in: query
          name: organization
          required: false
          description: Its id or name, if not the caller's. Only an admin of "default" may
            name another
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImportReply"
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/imports/tags:
    post:
      operationId: importTags
      summary: Take tags from another catalog, with their own ids, authors and times
      tags:
        - Imports
      description: Each item stands or falls alone. Sending one again changes nothing.
        No event is sent.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                items:
                  type: array
                  items:
                    $ref: "#/components/schemas/ImportedTagInput"
              required:
                - items
      parameters:
        - schema:
            type: string
            minLength: 1
          in: query
          name: organization
          required: false
          description: Its id or name, if not the caller's. Only an admin of "default" may
            name another
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImportReply"
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/imports/probes:
    post:
      operationId: importProbes
      summary: Take probes from another catalog, with their own ids, authors and times
      tags:
        - Imports
      description: Each item stands or falls alone. Sending one again changes nothing.
        No event is sent.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                items:
                  type: array
                  items:
                    $ref: "#/components/schemas/ImportedProbeInput"
              required:
                - items
      parameters:
        - schema:
            type: string
            minLength: 1
          in: query
          name: organization
          required: false
          description: Its id or name, if not the caller's. Only an admin of "default" may
            name another
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImportReply"
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/imports/stars:
    post:
      operationId: importStars
      summary: Take stars from another catalog, with their own ids, authors and times
      tags:
        - Imports
      description: Each item stands or falls alone. Sending one again changes nothing.
        No event is sent.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                items:
                  type: array
                  items:
                    $ref: "#/components/schemas/ImportedStarInput"
              required:
                - items
      parameters:
        - schema:
            type: string
            minLength: 1
          in: query
          name: organization
          required: false
          description: Its id or name, if not the caller's. Only an admin of "default" may
            name another
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImportReply"
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/imports/discussions:
    post:
      operationId: importDiscussions
      summary: Take discussions from another catalog, with their own ids, authors and
        times
      tags:
        - Imports
      description: Each item stands or falls alone. Sending one again changes nothing.
        No event is sent.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                items:
                  type: array
                  items:
                    $ref: "#/components/schemas/ImportedDiscussionInput"
              required:
                - items
      parameters:
        - schema:
            type: string
            minLength: 1
          in: query
          name: organization
          required: false
          description: Its id or name, if not the caller's. Only an admin of "default" may
            name another
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImportReply"
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/imports/comments:
    post:
      operationId: importComments
      summary: Take comments from another catalog, with their own ids, authors and times
      tags:
        - Imports
      description: Each item stands or falls alone. Sending one again changes nothing.
        No event is sent.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                items:
                  type: array
                  items:
                    $ref: "#/components/schemas/ImportedCommentInput"
              required:
                - items
      parameters:
        - schema:
            type: string
            minLength: 1
          in: query
          name: organization
          required: false
          description: Its id or name, if not the caller's. Only an admin of "default" may
            name another
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImportReply"
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/imports/counts:
    get:
      operationId: countImported
      summary: Count what the catalog holds, to compare it with the one that was
        imported
      tags:
        - Imports
      parameters:
        - schema:
            type: string
            minLength: 1
          in: query
          name: organization
          required: false
          description: Its id or name, if not the caller's. Only an admin of "default" may
            name another
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/ImportCounts"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/lineage/{urn}:
    get:
      operationId: getLineage
      summary: Read an asset's ancestors and descendants
      tags:
        - Lineage
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: level
          required: false
          description: How many edges away to go; 0 means to the end
        - schema:
            default: 200000
            type: integer
            minimum: 1
            maximum: 1000000
          in: query
          name: max_edges
          required: false
        - schema:
            default: both
            type: string
            enum:
              - upstream
              - downstream
              - both
          in: query
          name: direction
          required: false
        - schema:
            default: false
            type: boolean
          in: query
          name: include_deleted
          required: false
        - schema:
            default: true
            type: boolean
          in: query
          name: with_attributes
          required: false
          description: Give each node's latest probe
        - schema:
            type: string
            format: date-time
          in: query
          name: as_of
          required: false
          description: The graph as it stood at this time
        - schema:
            default: false
            type: boolean
          in: query
          name: with_nodes
          required: false
        - schema:
            type: string
            enum:
              - object
              - urn
          in: query
          name: nodes
          required: false
          description: Form of an edge's ends; the default is a setting
        - schema:
            type: string
          in: path
          name: urn
          required: true
          description: A URN, with its slashes raw or encoded
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    anyOf:
                      - type: array
                        items:
                          $ref: "#/components/schemas/Edge"
                      - type: array
                        items:
                          $ref: "#/components/schemas/UrnEdge"
                  node_attrs:
                    type: object
                    propertyNames:
                      type: string
                    additionalProperties:
                      type: object
                      properties:
                        probes:
                          type: object
                          properties:
                            latest:
                              $ref: "#/components/schemas/Probe"
                          required:
                            - latest
                          additionalProperties: false
                      required:
                        - probes
                      additionalProperties: false
                    description: By URN, for the nodes that have a probe
                  nodes:
                    description: Given with with_nodes
                    type: array
                    items:
                      $ref: "#/components/schemas/LineageNode"
                  truncated:
                    type: boolean
                    description: Whether max_edges cut the graph short
                required:
                  - data
                  - node_attrs
                  - truncated
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/v2/lineage/{urn}:
    get:
      operationId: getLineageV2
      summary: Read lineage between columns
      tags:
        - Lineage
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: level
          required: false
          description: How many edges away to go; 0 means to the end
        - schema:
            default: 200000
            type: integer
            minimum: 1
            maximum: 1000000
          in: query
          name: max_edges
          required: false
        - schema:
            default: both
            type: string
            enum:
              - upstream
              - downstream
              - both
          in: query
          name: direction
          required: false
        - schema:
            default: false
            type: boolean
          in: query
          name: include_deleted
          required: false
        - schema:
            default: true
            type: boolean
          in: query
          name: with_attributes
          required: false
          description: Give each node's latest probe
        - schema:
            type: string
            format: date-time
          in: query
          name: as_of
          required: false
          description: The graph as it stood at this time
        - schema:
            default: asset
            type: string
            enum:
              - asset
              - column
          in: query
          name: coverage
          required: false
        - schema:
            type: string
          in: query
          name: column_name
          required: false
          description: Trace this column only
        - schema:
            type: string
          in: path
          name: urn
          required: true
          description: A URN, with its slashes raw or encoded
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  type:
                    type: string
                    enum:
                      - ASSET_LINEAGE
                      - COLUMN_LINEAGE
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/ColumnEdge"
                  node_attrs:
                    type: object
                    propertyNames:
                      type: string
                    additionalProperties:
                      type: object
                      properties:
                        probes:
                          type: object
                          properties:
                            latest:
                              $ref: "#/components/schemas/Probe"
                          required:
                            - latest
                          additionalProperties: false
                      required:
                        - probes
                      additionalProperties: false
                    description: By URN, for the nodes that have a probe
                  truncated:
                    type: boolean
                    description: Whether max_edges cut the graph short
                required:
                  - type
                  - data
                  - node_attrs
                  - truncated
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/lineage/neighbours:
    post:
      operationId: getNeighbours
      summary: Read the edges at many assets, with who declared each
      tags:
        - Lineage
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                assets:
                  maxItems: 500
                  type: array
                  items:
                    type: object
                    properties:
                      urn:
                        type: string
                        minLength: 1
                      type:
                        default: ""
                        type: string
                      service:
                        default: ""
                        type: string
                    required:
                      - urn
                direction:
                  default: downstream
                  type: string
                  enum:
                    - upstream
                    - downstream
                read_ahead:
                  default: false
                  description: Also give the 500 nearest assets beyond these
                  type: boolean
              required:
                - assets
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      type: object
                      properties:
                        asset:
                          $ref: "#/components/schemas/Neighbour"
                        edges:
                          type: array
                          items:
                            type: object
                            properties:
                              asset:
                                $ref: "#/components/schemas/Neighbour"
                              declared_by:
                                type: string
                                enum:
                                  - source
                                  - target
                              origin:
                                type: string
                              props:
                                anyOf:
                                  - type: object
                                    additionalProperties: true
                                  - type: "null"
                              columns:
                                type: array
                                items:
                                  $ref: "#/components/schemas/ColumnMapping"
                            required:
                              - asset
                              - declared_by
                              - origin
                              - props
                              - columns
                            additionalProperties: false
                      required:
                        - asset
                        - edges
                      additionalProperties: false
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/assets/{id}/impact:
    get:
      operationId: getImpact
      summary: List what a change to an asset or a column reaches
      tags:
        - Lineage
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: level
          required: false
          description: How many edges away to go; 0 means to the end
        - schema:
            default: 200000
            type: integer
            minimum: 1
            maximum: 1000000
          in: query
          name: max_edges
          required: false
        - schema:
            type: string
          in: query
          name: column
          required: false
          description: Dotted when nested. It may be one that was removed
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Impacted"
                  truncated:
                    type: boolean
                required:
                  - data
                  - truncated
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/tags/templates:
    post:
      operationId: createTagTemplate
      summary: Create a tag template
      tags:
        - Tags
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewTagTemplateInput"
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/TagTemplate"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: listTagTemplates
      summary: List tag templates by URN
      tags:
        - Tags
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            type: string
          in: query
          name: urn
          required: false
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/TagTemplate"
                  next_cursor:
                    description: Absent on the last page
                    type: string
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/tags/templates/{template_urn}:
    get:
      operationId: getTagTemplate
      summary: Read a tag template
      tags:
        - Tags
      parameters:
        - schema:
            type: string
          in: path
          name: template_urn
          required: true
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/TagTemplate"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: updateTagTemplate
      summary: Edit a tag template, unless that would make its tags invalid
      tags:
        - Tags
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TagTemplateEditInput"
      parameters:
        - schema:
            type: string
          in: path
          name: template_urn
          required: true
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/TagTemplate"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: deleteTagTemplate
      summary: Delete a tag template
      tags:
        - Tags
      parameters:
        - schema:
            default: false
            type: boolean
          in: query
          name: force
          required: false
          description: Delete its tags too
        - schema:
            type: string
          in: path
          name: template_urn
          required: true
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/tags/assets:
    get:
      operationId: listTags
      summary: List the tags of all assets
      tags:
        - Tags
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            type: string
            format: date-time
          in: query
          name: as_of
          required: false
          description: Read tags as they stood at this time
        - schema:
            type: string
          in: query
          name: template_urn
          required: false
        - schema:
            default: false
            type: boolean
          in: query
          name: include_deleted
          required: false
          description: Also list the tags of deleted assets
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/ListedTag"
                  next_cursor:
                    type: string
                    description: Empty on the last page
                required:
                  - data
                  - next_cursor
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    post:
      operationId: createTag
      summary: Tag an asset or one of its columns
      tags:
        - Tags
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewTagInput"
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
            maxLength: 512
          in: query
          name: column
          required: false
          description: A name in data.columns, dotted when nested
      x-role: writer
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/Tag"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/tags/assets/{id}:
    get:
      operationId: listAssetTags
      summary: List the tags of an asset and its columns
      tags:
        - Tags
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
            maxLength: 512
          in: query
          name: column
          required: false
          description: A name in data.columns, dotted when nested
        - schema:
            type: string
            format: date-time
          in: query
          name: as_of
          required: false
          description: Read tags as they stood at this time
        - schema:
            default: false
            type: boolean
          in: query
          name: inherited
          required: false
          description: Add the upstream tags of templates that propagate
        - schema:
            default: 200000
            type: integer
            minimum: 1
            maximum: 200000
          in: query
          name: max_edges
          required: false
          description: "With inherited: how many of the nearest edges to follow"
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Tag"
                  truncated:
                    description: "With inherited: whether the walk was cut short"
                    type: boolean
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/tags/assets/{id}/history:
    get:
      operationId: listTagHistory
      summary: List who changed an asset's tags, and when, newest first
      tags:
        - Tags
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            type: string
            maxLength: 512
          in: query
          name: column
          required: false
          description: A name in data.columns, dotted when nested
        - schema:
            type: string
          in: query
          name: template_urn
          required: false
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/TagEvent"
                  next_cursor:
                    type: string
                    description: Empty on the last page
                required:
                  - data
                  - next_cursor
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/tags/assets/{id}/templates/{template_urn}:
    get:
      operationId: getTag
      summary: Read one tag
      tags:
        - Tags
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
            maxLength: 512
          in: query
          name: column
          required: false
          description: A name in data.columns, dotted when nested
        - schema:
            type: string
            format: date-time
          in: query
          name: as_of
          required: false
          description: Read tags as they stood at this time
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
        - schema:
            type: string
          in: path
          name: template_urn
          required: true
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/Tag"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: updateTag
      summary: Merge values into a tag
      tags:
        - Tags
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TagEditInput"
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
            maxLength: 512
          in: query
          name: column
          required: false
          description: A name in data.columns, dotted when nested
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
        - schema:
            type: string
          in: path
          name: template_urn
          required: true
      x-role: writer
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/Tag"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: deleteTag
      summary: Remove a tag
      tags:
        - Tags
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
            maxLength: 512
          in: query
          name: column
          required: false
          description: A name in data.columns, dotted when nested
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
        - schema:
            type: string
          in: path
          name: template_urn
          required: true
      x-role: writer
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/tags:
    post:
      operationId: createTagAtShortPath
      summary: The same as POST /tags/assets
      tags:
        - Tags
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewTagInput"
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
            maxLength: 512
          in: query
          name: column
          required: false
          description: A name in data.columns, dotted when nested
      x-role: writer
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/Tag"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/search:
    get:
      operationId: searchAssets
      summary: Search for assets
      tags:
        - Search
      parameters:
        - schema:
            default: ""
            type: string
          in: query
          name: text
          required: false
          description: Words that must all be found; empty matches every asset
        - schema:
            default: {}
            type: object
            additionalProperties:
              type: string
            style: deepObject
          in: query
          name: filter
          required: false
          description: "filter[field]=a,b keeps either exact value: type, service, owner,
            tag, labels.key, data.path…"
        - schema:
            default: {}
            type: object
            additionalProperties:
              type: string
            style: deepObject
          in: query
          name: query
          required: false
          description: query[field]=words finds them in that field, forgiving a typo
        - schema:
            default: []
            maxItems: 10
            type: array
            items:
              type: string
          in: query
          name: rankby
          required: false
          description: "`readers` or a numeric field to sort by, highest first, or
            field,value pairs to put first"
        - schema:
            default: []
            maxItems: 100
            type: array
            items:
              type: string
          in: query
          name: include_fields
          required: false
          description: Of description, url, labels, owners and data, return only these
        - schema:
            default: []
            maxItems: 10
            type: array
            items:
              type: string
          in: query
          name: facets
          required: false
          description: Fields, such as type and service, by which to count the hits
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            default: false
            type: boolean
          in: query
          name: flags.disable_fuzzy
          required: false
          description: "Whole words only: no prefixes, no typos"
        - schema:
            default: false
            type: boolean
          in: query
          name: flags.enable_highlight
          required: false
          description: Add the matches as HTML in data._highlight
        - schema:
            default: false
            type: boolean
          in: query
          name: flags.is_column_search
          required: false
          description: Search only columns' names and descriptions
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Asset"
                  facets:
                    type: object
                    propertyNames:
                      type: string
                    additionalProperties:
                      type: array
                      items:
                        type: object
                        properties:
                          value:
                            type: string
                          count:
                            type: integer
                            minimum: -9007199254740991
                            maximum: 9007199254740991
                        required:
                          - value
                          - count
                        additionalProperties: false
                    description: For each field asked for, its commonest values
                  readers:
                    description: "With rankby=readers: by each hit's id, how many assets read it
                      directly"
                    type: object
                    propertyNames:
                      type: string
                    additionalProperties:
                      type: integer
                      minimum: -9007199254740991
                      maximum: 9007199254740991
                  next_cursor:
                    description: Absent on the last page
                    type: string
                required:
                  - data
                  - facets
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/search/suggest:
    get:
      operationId: suggestAssets
      summary: Suggest five names for a text
      tags:
        - Search
      parameters:
        - schema:
            type: string
            minLength: 1
          in: query
          name: text
          required: true
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      type: string
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/groupassets:
    get:
      operationId: groupAssets
      summary: Group assets by the values of fields
      tags:
        - Search
      parameters:
        - schema:
            minItems: 1
            maxItems: 4
            type: array
            items:
              type: string
          in: query
          name: groupby
          required: true
          description: Fields to group by; an asset that lacks one is left out
        - schema:
            default: {}
            type: object
            additionalProperties:
              type: string
            style: deepObject
          in: query
          name: filter
          required: false
          description: "filter[field]=a,b keeps either exact value: type, service, owner,
            tag, labels.key, data.path…"
        - schema:
            default: []
            maxItems: 100
            type: array
            items:
              type: string
          in: query
          name: include_fields
          required: false
          description: Of description, url, labels, owners and data, also return these
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            default: 10
            type: integer
            minimum: 1
            maximum: 100
          in: query
          name: group_size
          required: false
          description: Assets shown in each group
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  asset_groups:
                    type: array
                    items:
                      $ref: "#/components/schemas/AssetGroup"
                  next_cursor:
                    description: Absent on the last page
                    type: string
                required:
                  - asset_groups
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/assets/sync:
    post:
      operationId: syncAssets
      summary: Rebuild search terms
      tags:
        - Search
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                services:
                  default: []
                  description: Empty means every service the caller may write to
                  type: array
                  items:
                    type: string
      x-role: writer
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/assets/{id}/probes:
    post:
      operationId: createProbe
      summary: Record a run or a check of an asset's health
      tags:
        - Probes
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                id:
                  description: A UUID; one is made if it is absent
                  type: string
                status:
                  type: string
                  minLength: 1
                status_reason:
                  default: ""
                  type: string
                metadata:
                  type: object
                  additionalProperties: true
                timestamp:
                  description: Now, if it is absent
                  type: string
                  format: date-time
              required:
                - status
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
      x-role: writer
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  id:
                    type: string
                required:
                  - id
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: listProbes
      summary: List an asset's probes, newest first
      tags:
        - Probes
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Probe"
                  next_cursor:
                    description: Absent on the last page
                    type: string
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/me/starred:
    get:
      operationId: listMyStarred
      summary: List the caller's starred assets
      tags:
        - Stars
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Asset"
                  next_cursor:
                    description: Absent on the last page
                    type: string
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/users/{user}/starred:
    get:
      operationId: listStarred
      summary: List a user's starred assets
      tags:
        - Stars
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            type: string
          in: path
          name: user
          required: true
          description: An email, uuid or id
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Asset"
                  next_cursor:
                    description: Absent on the last page
                    type: string
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/me/starred/{id}:
    get:
      operationId: getMyStarred
      summary: Read an asset if the caller has starred it
      tags:
        - Stars
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/Asset"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: starAsset
      summary: Star an asset
      tags:
        - Stars
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  id:
                    type: string
                required:
                  - id
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: unstarAsset
      summary: Remove a star
      tags:
        - Stars
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/assets/{id}/stargazers:
    get:
      operationId: listStargazers
      summary: List the users who have starred an asset
      tags:
        - Stars
      parameters:
        - schema:
            type: string
          in: query
          name: type
          required: false
          description: Chooses among assets that share the URN
        - schema:
            type: string
          in: query
          name: service
          required: false
          description: Chooses among assets that share the URN
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The asset's UUID, or its percent-encoded URN
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/User"
                  next_cursor:
                    description: Absent on the last page
                    type: string
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/discussions:
    get:
      operationId: listDiscussions
      summary: List discussions
      tags:
        - Discussions
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            default: created_at
            type: string
            enum:
              - created_at
              - updated_at
          in: query
          name: sort
          required: false
        - schema:
            default: desc
            type: string
            enum:
              - asc
              - desc
          in: query
          name: direction
          required: false
        - schema:
            default: all
            type: string
            enum:
              - openended
              - issues
              - qanda
              - all
          in: query
          name: type
          required: false
        - schema:
            default: open
            type: string
            enum:
              - open
              - closed
              - all
          in: query
          name: state
          required: false
        - schema:
            maxItems: 10
            type: array
            items:
              type: string
          in: query
          name: asset
          required: false
          description: It must have all of these
        - schema:
            maxItems: 10
            type: array
            items:
              type: string
          in: query
          name: labels
          required: false
          description: It must have all of these
        - schema:
            type: string
          in: query
          name: owner
          required: false
          description: An id, email or uuid
        - schema:
            maxItems: 10
            type: array
            items:
              type: string
          in: query
          name: assignee
          required: false
          description: It must have all of these
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Discussion"
                  next_cursor:
                    description: Absent on the last page
                    type: string
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    post:
      operationId: createDiscussion
      summary: Start a discussion
      tags:
        - Discussions
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewDiscussionInput"
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  id:
                    type: string
                required:
                  - id
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/me/discussions:
    get:
      operationId: listMyDiscussions
      summary: List the discussions that the caller started or is assigned to
      tags:
        - Discussions
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            default: created_at
            type: string
            enum:
              - created_at
              - updated_at
          in: query
          name: sort
          required: false
        - schema:
            default: desc
            type: string
            enum:
              - asc
              - desc
          in: query
          name: direction
          required: false
        - schema:
            default: all
            type: string
            enum:
              - openended
              - issues
              - qanda
              - all
          in: query
          name: type
          required: false
        - schema:
            default: open
            type: string
            enum:
              - open
              - closed
              - all
          in: query
          name: state
          required: false
        - schema:
            maxItems: 10
            type: array
            items:
              type: string
          in: query
          name: asset
          required: false
          description: It must have all of these
        - schema:
            maxItems: 10
            type: array
            items:
              type: string
          in: query
          name: labels
          required: false
          description: It must have all of these
        - schema:
            default: assigned
            type: string
            enum:
              - assigned
              - created
              - all
          in: query
          name: filter
          required: false
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Discussion"
                  next_cursor:
                    description: Absent on the last page
                    type: string
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/discussions/{id}:
    get:
      operationId: getDiscussion
      summary: Read a discussion
      tags:
        - Discussions
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
          in: path
          name: id
          required: true
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/Discussion"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    patch:
      operationId: updateDiscussion
      summary: Change a discussion; its title and body only as its author or an admin
      tags:
        - Discussions
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DiscussionPatchInput"
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
          in: path
          name: id
          required: true
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/discussions/{id}/comments:
    get:
      operationId: listComments
      summary: List a discussion's comments
      tags:
        - Discussions
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            default: created_at
            type: string
            enum:
              - created_at
              - updated_at
          in: query
          name: sort
          required: false
        - schema:
            default: desc
            type: string
            enum:
              - asc
              - desc
          in: query
          name: direction
          required: false
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
          in: path
          name: id
          required: true
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Comment"
                  next_cursor:
                    description: Absent on the last page
                    type: string
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    post:
      operationId: createComment
      summary: Comment on a discussion
      tags:
        - Discussions
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                body:
                  type: string
                  maxLength: 100000
                  pattern: \S
              required:
                - body
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
          in: path
          name: id
          required: true
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  id:
                    type: string
                required:
                  - id
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/discussions/{id}/comments/{comment_id}:
    get:
      operationId: getComment
      summary: Read a comment
      tags:
        - Discussions
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
          in: path
          name: id
          required: true
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
          in: path
          name: comment_id
          required: true
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/Comment"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: updateComment
      summary: Edit a comment, as its author or an admin
      tags:
        - Discussions
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                body:
                  type: string
                  maxLength: 100000
                  pattern: \S
              required:
                - body
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
          in: path
          name: id
          required: true
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
          in: path
          name: comment_id
          required: true
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: deleteComment
      summary: Delete a comment, as its author or an admin
      tags:
        - Discussions
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
          in: path
          name: id
          required: true
        - schema:
            type: integer
            minimum: 1
            maximum: 2147483647
          in: path
          name: comment_id
          required: true
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/events:
    get:
      operationId: listEvents
      summary: Follow changes to the catalog, in the order they were committed
      tags:
        - Events
      description: "With Accept: text/event-stream the reply is server-sent events,
        which Last-Event-ID resumes."
      parameters:
        - schema:
            default: []
            maxItems: 100
            type: array
            items:
              type: string
          in: query
          name: actions
          required: false
          description: Such as asset.update or tag.*
        - schema:
            default: []
            maxItems: 100
            type: array
            items:
              type: string
              minLength: 1
              maxLength: 300
          in: query
          name: types
          required: false
          description: Only events of assets of these types
        - schema:
            default: []
            maxItems: 100
            type: array
            items:
              type: string
              minLength: 1
              maxLength: 300
          in: query
          name: services
          required: false
          description: Only events of assets of these services
        - schema:
            default: false
            type: boolean
          in: query
          name: breaking
          required: false
          description: Only breaking changes
        - schema:
            type: string
            pattern: ^(\d{1,15}|oldest|latest)$
          in: query
          name: cursor
          required: false
          description: A next_cursor, an event's id, oldest (the default) or latest
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: asc
            type: string
            enum:
              - asc
              - desc
          in: query
          name: direction
          required: false
          description: desc gives the newest events first
        - schema:
            type: string
            pattern: ^\d+(\.\d+)?s?$
          in: query
          name: wait
          required: false
          description: Seconds to wait for an event (up to 60), or for a stream to last
            (up to 3600)
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Event"
                  next_cursor:
                    type: string
                    description: Always a place to resume. With direction=desc it is empty at the
                      end
                  has_more:
                    type: boolean
                    description: Whether to read on at once. A filter can leave a page empty before
                      the end
                required:
                  - data
                  - next_cursor
                  - has_more
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/webhooks:
    get:
      operationId: listWebhooks
      summary: List webhooks, oldest first
      tags:
        - Webhooks
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/Webhook"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    post:
      operationId: createWebhook
      summary: Have events posted to a URL; the signing secret is shown this once
      tags:
        - Webhooks
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                url:
                  type: string
                  maxLength: 2048
                filter:
                  type: object
                  properties:
                    actions:
                      default: []
                      description: Such as asset.update or tag.*
                      maxItems: 100
                      type: array
                      items:
                        type: string
                    types:
                      default: []
                      description: Only events of assets of these types
                      maxItems: 100
                      type: array
                      items:
                        type: string
                        minLength: 1
                        maxLength: 300
                    services:
                      default: []
                      description: Only events of assets of these services
                      maxItems: 100
                      type: array
                      items:
                        type: string
                        minLength: 1
                        maxLength: 300
                    breaking:
                      default: false
                      description: Only breaking changes
                      type: boolean
                enabled:
                  default: true
                  type: boolean
                cursor:
                  description: "Where in the feed to start: latest, unless given"
                  type: string
                  pattern: ^(\d{1,15}|oldest|latest)$
              required:
                - url
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/WebhookWithSecret"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/webhooks/{id}:
    get:
      operationId: getWebhook
      summary: Get a webhook with the result of its last delivery
      tags:
        - Webhooks
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/Webhook"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    patch:
      operationId: updateWebhook
      summary: Edit, pause or move a webhook; any edit also makes a failing one try
        again at once
      tags:
        - Webhooks
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                url:
                  type: string
                  maxLength: 2048
                filter:
                  description: Replaced whole
                  type: object
                  properties:
                    actions:
                      default: []
                      description: Such as asset.update or tag.*
                      maxItems: 100
                      type: array
                      items:
                        type: string
                    types:
                      default: []
                      description: Only events of assets of these types
                      maxItems: 100
                      type: array
                      items:
                        type: string
                        minLength: 1
                        maxLength: 300
                    services:
                      default: []
                      description: Only events of assets of these services
                      maxItems: 100
                      type: array
                      items:
                        type: string
                        minLength: 1
                        maxLength: 300
                    breaking:
                      default: false
                      description: Only breaking changes
                      type: boolean
                enabled:
                  description: A paused webhook keeps its place
                  type: boolean
                cursor:
                  description: Moves it back to replay events, or on to skip them
                  type: string
                  pattern: ^(\d{1,15}|oldest|latest)$
                rotate_secret:
                  description: Replaces the secret, and shows the new one
                  type: boolean
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    $ref: "#/components/schemas/WebhookWithSecret"
                required:
                  - data
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: deleteWebhook
      summary: Delete a webhook
      tags:
        - Webhooks
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1beta1/audit:
    get:
      operationId: listAuditRows
      summary: List who changed what, newest first
      tags:
        - Audit
      parameters:
        - schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: size
          required: false
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The next_cursor of the page before
        - schema:
            type: string
          in: query
          name: actor
          required: false
        - schema:
            default: []
            maxItems: 100
            type: array
            items:
              type: string
          in: query
          name: action
          required: false
          description: Actions such as asset.update or asset.*, where * stands for any text
        - schema:
            type: string
            format: date-time
          in: query
          name: from
          required: false
          description: At or after this time
        - schema:
            type: string
            format: date-time
          in: query
          name: to
          required: false
          description: At or before this time
        - schema:
            type: string
          in: query
          name: asset
          required: false
          description: An asset's UUID or URN, even after it was deleted or purged
      x-role: admin
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  data:
                    type: array
                    items:
                      $ref: "#/components/schemas/AuditRow"
                  next_cursor:
                    type: string
                    description: Empty on the last page
                required:
                  - data
                  - next_cursor
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /api/v1/lineage:
    post:
      operationId: postOpenLineageEvent
      summary: Record an OpenLineage event
      tags:
        - OpenLineage
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/OpenLineageEventInput"
      parameters:
        - schema:
            type: boolean
          in: query
          name: dry_run
          required: false
          description: Must not be true; the batch route makes dry runs
      x-role: writer
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - success
                  warnings:
                    type: array
                    items:
                      type: string
                required:
                  - status
                  - warnings
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /api/v1/lineage/batch:
    post:
      operationId: postOpenLineageBatch
      summary: Record OpenLineage events, each on its own merits
      tags:
        - OpenLineage
      description: Needs the role writer, unless it is a dry run.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                $ref: "#/components/schemas/OpenLineageEventInput"
      parameters:
        - schema:
            default: false
            type: boolean
          in: query
          name: with_changes
          required: false
          description: Also list what the events did to each asset
        - schema:
            default: false
            type: boolean
          in: query
          name: dry_run
          required: false
          description: Write nothing, and list the changes with their impact
        - schema:
            default: false
            type: boolean
          in: query
          name: defer_impact
          required: false
          description: "In a dry run that is one of several: give each proposal in place
            of its impact"
      x-role: reader
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - success
                      - partial_success
                  summary:
                    type: object
                    properties:
                      received:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      successful:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      failed:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                    required:
                      - received
                      - successful
                      - failed
                    additionalProperties: false
                  failed_events:
                    type: array
                    items:
                      type: object
                      properties:
                        index:
                          type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                        reason:
                          type: string
                        retriable:
                          type: boolean
                      required:
                        - index
                        - reason
                        - retriable
                      additionalProperties: false
                  warnings:
                    description: Given if there are any
                    type: array
                    items:
                      type: object
                      properties:
                        index:
                          type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                        message:
                          type: string
                      required:
                        - index
                        - message
                      additionalProperties: false
                  changes:
                    description: Given with with_changes or dry_run
                    type: array
                    items:
                      type: object
                      properties:
                        id:
                          type: string
                          description: Empty if the asset does not exist
                        version:
                          type: string
                        outcome:
                          type: string
                          enum:
                            - created
                            - updated
                            - unchanged
                            - skipped
                        changelog:
                          type: array
                          items:
                            $ref: "#/components/schemas/Change"
                        breaking:
                          type: array
                          items:
                            $ref: "#/components/schemas/BreakingChange"
                        kept:
                          type: array
                          items:
                            $ref: "#/components/schemas/Path"
                          description: Pinned paths that this request would have changed
                        warnings:
                          type: array
                          items:
                            type: string
                        impact:
                          description: "In a dry run: what the breaking changes reach"
                          type: array
                          items:
                            $ref: "#/components/schemas/Impacted"
                        impact_truncated:
                          type: boolean
                        proposal:
                          $ref: "#/components/schemas/Proposal"
                        index:
                          type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                          description: The event's place in the batch
                        asset:
                          $ref: "#/components/schemas/Identity"
                      required:
                        - id
                        - version
                        - outcome
                        - changelog
                        - breaking
                        - kept
                        - warnings
                        - index
                        - asset
                      additionalProperties: false
                required:
                  - status
                  - summary
                  - failed_events
                additionalProperties: false
        default:
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
security:
  - {}
  - bearer: []
