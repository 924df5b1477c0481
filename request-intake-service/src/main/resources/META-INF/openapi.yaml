openapi: 3.1.0
components:
  schemas:
    Submission:
      type: object
      required: [kind, tag, target]
      properties:
        kind: {type: string, enum: [deploy]}
        tag: {type: string, maxLength: 128, description: Unique for the target.}
        target: {type: string, description: "An instance's name or alias, or an environment of one instance."}
        notBefore: {type: string, description: Holds the request until then., examples: ["2027-01-31T22:00:00Z"]}
        requestor: {type: string, description: "Who gets the mail; by default the token's address."}
        scriptPath: {type: string, description: A folder under a script root. Left out when a zip is uploaded.}
        database: {type: string, default: master}
        variables: {type: object, additionalProperties: {type: string}}
        transaction: {type: string, enum: [none, per-script, whole], default: none}
        scriptTimeoutSeconds: {type: integer, minimum: 1, default: 7200}
        failedScript: {type: string, enum: [retry, skip], description: What to do with the script at which this tag stopped.}
    Upload:
      type: object
      required: [request, scripts]
      properties:
        request: {$ref: "#/components/schemas/Submission"}
        scripts: {type: string, contentMediaType: application/zip}
    Resumption:
      type: object
      required: [action]
      properties:
        action: {type: string, enum: [retry, skip]}
    Preview:
      type: object
      properties:
        scripts:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              encoding: {type: string}
              sha256: {type: string}
              batches:
                type: array
                items:
                  type: object
                  properties: {file: {type: string}, line: {type: integer}, repeat: {type: integer}, text: {type: string}}
        findings:
          type: array
          items:
            type: object
            properties:
              {rule: {type: string}, severity: {type: string}, file: {type: string}, line: {type: integer}, message: {type: string}}
