-- CreateEnum
CREATE TYPE "Role" AS ENUM ('ADMIN', 'ENGINEER', 'CUSTOMER');

-- CreateEnum
CREATE TYPE "LinkPurpose" AS ENUM ('SETUP', 'INVITE', 'RESET');

-- CreateEnum
CREATE TYPE "MissionState" AS ENUM ('OPEN', 'CLOSED', 'ARCHIVED');

-- CreateEnum
CREATE TYPE "RequestState" AS ENUM ('DRAFT', 'SUBMITTED', 'ACCEPTED', 'RETURNED', 'WITHDRAWN');

-- CreateEnum
CREATE TYPE "RevisionAnswer" AS ENUM ('ACCEPTED', 'RETURNED');

-- CreateEnum
CREATE TYPE "RunStatus" AS ENUM ('QUEUED', 'RUNNING', 'SOLVED', 'UNSOLVED', 'CANCELLED', 'FAILED');

-- CreateEnum
CREATE TYPE "VersionState" AS ENUM ('DRAFT', 'IN_REVIEW', 'APPROVED', 'REJECTED', 'SUPERSEDED');

-- CreateEnum
CREATE TYPE "VersionOrigin" AS ENUM ('SOLVED', 'EDITED', 'IMPORTED', 'RESTORED', 'COPIED');

-- CreateEnum
CREATE TYPE "ReviewAction" AS ENUM ('SUBMITTED', 'WITHDRAWN', 'APPROVED', 'REJECTED');

-- CreateTable
CREATE TABLE "Site" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "waiverReason" TEXT,
    "waiverGrantedBy" TEXT,
    "waiverGrantedAt" TIMESTAMPTZ(3),
    "sampleMissionId" TEXT,

    CONSTRAINT "Site_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ServerSecret" (
    "name" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "ServerSecret_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Customer" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Customer_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "emailVerified" BOOLEAN NOT NULL DEFAULT false,
    "image" TEXT,
    "role" "Role" NOT NULL,
    "customerId" TEXT,
    "deactivatedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Session" (
    "id" TEXT NOT NULL,
    "token" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "ipAddress" TEXT,
    "userAgent" TEXT,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Account" (
    "id" TEXT NOT NULL,
    "accountId" TEXT NOT NULL,
    "providerId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "password" TEXT,
    "accessToken" TEXT,
    "refreshToken" TEXT,
    "idToken" TEXT,
    "accessTokenExpiresAt" TIMESTAMPTZ(3),
    "refreshTokenExpiresAt" TIMESTAMPTZ(3),
    "scope" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Account_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Verification" (
    "id" TEXT NOT NULL,
    "identifier" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Verification_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AccountLink" (
    "tokenHash" TEXT NOT NULL,
    "purpose" "LinkPurpose" NOT NULL,
    "userId" TEXT,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "AccountLink_pkey" PRIMARY KEY ("tokenHash")
);

-- CreateTable
CREATE TABLE "ApiToken" (
    "id" TEXT NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "readOnly" BOOLEAN NOT NULL,
    "userId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "lastUsedAt" TIMESTAMPTZ(3),
    "revokedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ApiToken_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SignInAttempts" (
    "keyHash" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SignInAttempts_pkey" PRIMARY KEY ("keyHash")
);

-- CreateTable
CREATE TABLE "Mission" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT NOT NULL DEFAULT '',
    "state" "MissionState" NOT NULL DEFAULT 'OPEN',
    "settings" JSONB NOT NULL DEFAULT '{}',
    "editNumber" INTEGER NOT NULL DEFAULT 1,
    "mergeSummary" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Mission_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MissionCustomer" (
    "missionId" TEXT NOT NULL,
    "customerId" TEXT NOT NULL,

    CONSTRAINT "MissionCustomer_pkey" PRIMARY KEY ("missionId","customerId")
);

-- CreateTable
CREATE TABLE "Edit" (
    "subjectId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "authorName" TEXT NOT NULL,
    "changes" TEXT[],
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Edit_pkey" PRIMARY KEY ("subjectId","number")
);

-- CreateTable
CREATE TABLE "ParameterRequest" (
    "id" TEXT NOT NULL,
    "missionId" TEXT NOT NULL,
    "customerId" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "state" "RequestState" NOT NULL DEFAULT 'DRAFT',
    "editNumber" INTEGER NOT NULL DEFAULT 1,
    "lineCount" INTEGER NOT NULL DEFAULT 0,
    "hasUnsubmittedEdit" BOOLEAN NOT NULL DEFAULT false,
    "latestRevisionId" TEXT,
    "acceptedRevisionId" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ParameterRequest_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WorkingCopy" (
    "requestId" TEXT NOT NULL,
    "lines" JSON NOT NULL,

    CONSTRAINT "WorkingCopy_pkey" PRIMARY KEY ("requestId")
);

-- CreateTable
CREATE TABLE "RequestRevision" (
    "id" TEXT NOT NULL,
    "requestId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "baseNumber" INTEGER,
    "note" TEXT NOT NULL DEFAULT '',
    "listHash" TEXT NOT NULL,
    "lineCount" INTEGER NOT NULL,
    "bitsPerSecond" DOUBLE PRECISION NOT NULL,
    "submittedById" TEXT NOT NULL,
    "submittedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "answer" "RevisionAnswer",
    "answerNote" TEXT,
    "answeredById" TEXT,
    "answeredAt" TIMESTAMPTZ(3),

    CONSTRAINT "RequestRevision_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ParameterList" (
    "hash" TEXT NOT NULL,
    "parameters" JSON NOT NULL,

    CONSTRAINT "ParameterList_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "MergeDecision" (
    "id" TEXT NOT NULL,
    "missionId" TEXT NOT NULL,
    "ruling" JSONB NOT NULL,
    "authorId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "MergeDecision_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Map" (
    "id" TEXT NOT NULL,
    "missionId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "carriesAll" BOOLEAN NOT NULL DEFAULT true,
    "settings" JSONB NOT NULL DEFAULT '{}',
    "editNumber" INTEGER NOT NULL DEFAULT 1,
    "inputHash" TEXT NOT NULL,
    "approvedForHash" TEXT,
    "mergeSummary" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Map_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MapRequest" (
    "mapId" TEXT NOT NULL,
    "requestId" TEXT NOT NULL,

    CONSTRAINT "MapRequest_pkey" PRIMARY KEY ("mapId","requestId")
);

-- CreateTable
CREATE TABLE "SolveRun" (
    "id" TEXT NOT NULL,
    "mapId" TEXT NOT NULL,
    "status" "RunStatus" NOT NULL DEFAULT 'QUEUED',
    "requestedById" TEXT NOT NULL,
    "note" TEXT NOT NULL DEFAULT '',
    "inputHash" TEXT NOT NULL,
    "options" JSONB NOT NULL,
    "overrides" JSONB NOT NULL DEFAULT '{}',
    "settingsHash" TEXT NOT NULL,
    "trial" BOOLEAN NOT NULL DEFAULT false,
    "parentId" TEXT,
    "keepHash" TEXT,
    "progress" JSONB,
    "outcome" JSONB,
    "failureReason" TEXT,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "heartbeatAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "startedAt" TIMESTAMPTZ(3),
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "SolveRun_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MapVersion" (
    "id" TEXT NOT NULL,
    "mapId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "state" "VersionState" NOT NULL DEFAULT 'DRAFT',
    "origin" "VersionOrigin" NOT NULL,
    "note" TEXT NOT NULL DEFAULT '',
    "authorId" TEXT NOT NULL,
    "parentId" TEXT,
    "runId" TEXT,
    "inputHash" TEXT NOT NULL,
    "options" JSONB NOT NULL,
    "settingsHash" TEXT NOT NULL,
    "contentHash" TEXT NOT NULL,
    "summary" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "MapVersion_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MapLayout" (
    "contentHash" TEXT NOT NULL,
    "map" JSON NOT NULL,

    CONSTRAINT "MapLayout_pkey" PRIMARY KEY ("contentHash")
);

-- CreateTable
CREATE TABLE "Review" (
    "id" TEXT NOT NULL,
    "versionId" TEXT NOT NULL,
    "action" "ReviewAction" NOT NULL,
    "note" TEXT NOT NULL DEFAULT '',
    "authorId" TEXT NOT NULL,
    "contentHash" TEXT NOT NULL,
    "waiverReason" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Review_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Comment" (
    "id" TEXT NOT NULL,
    "missionId" TEXT NOT NULL,
    "requestId" TEXT,
    "versionId" TEXT,
    "parameter" TEXT,
    "body" TEXT NOT NULL,
    "authorId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Comment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" SERIAL NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "actorId" TEXT,
    "actorName" TEXT NOT NULL,
    "tokenName" TEXT,
    "action" TEXT NOT NULL,
    "missionId" TEXT,
    "missionName" TEXT,
    "subjectId" TEXT,
    "summary" TEXT NOT NULL,
    "details" JSONB NOT NULL DEFAULT '{}',

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Customer_name_key" ON "Customer"("name");

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- CreateIndex
CREATE INDEX "User_customerId_idx" ON "User"("customerId");

-- CreateIndex
CREATE UNIQUE INDEX "Session_token_key" ON "Session"("token");

-- CreateIndex
CREATE INDEX "Session_userId_idx" ON "Session"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "Account_userId_providerId_key" ON "Account"("userId", "providerId");

-- CreateIndex
CREATE INDEX "Verification_identifier_idx" ON "Verification"("identifier");

-- CreateIndex
CREATE INDEX "AccountLink_userId_idx" ON "AccountLink"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "ApiToken_tokenHash_key" ON "ApiToken"("tokenHash");

-- CreateIndex
CREATE INDEX "ApiToken_userId_idx" ON "ApiToken"("userId");

-- CreateIndex
CREATE INDEX "SignInAttempts_expiresAt_idx" ON "SignInAttempts"("expiresAt");

-- CreateIndex
CREATE INDEX "Mission_state_createdAt_idx" ON "Mission"("state", "createdAt");

-- CreateIndex
CREATE INDEX "MissionCustomer_customerId_idx" ON "MissionCustomer"("customerId");

-- CreateIndex
CREATE UNIQUE INDEX "ParameterRequest_latestRevisionId_key" ON "ParameterRequest"("latestRevisionId");

-- CreateIndex
CREATE UNIQUE INDEX "ParameterRequest_acceptedRevisionId_key" ON "ParameterRequest"("acceptedRevisionId");

-- CreateIndex
CREATE INDEX "ParameterRequest_missionId_idx" ON "ParameterRequest"("missionId");

-- CreateIndex
CREATE INDEX "ParameterRequest_customerId_state_idx" ON "ParameterRequest"("customerId", "state");

-- CreateIndex
CREATE INDEX "ParameterRequest_state_idx" ON "ParameterRequest"("state");

-- CreateIndex
CREATE UNIQUE INDEX "RequestRevision_requestId_number_key" ON "RequestRevision"("requestId", "number");

-- CreateIndex
CREATE INDEX "MergeDecision_missionId_idx" ON "MergeDecision"("missionId");

-- CreateIndex
CREATE UNIQUE INDEX "Map_missionId_name_key" ON "Map"("missionId", "name");

-- CreateIndex
CREATE INDEX "SolveRun_mapId_createdAt_idx" ON "SolveRun"("mapId", "createdAt");

-- CreateIndex
CREATE INDEX "SolveRun_status_idx" ON "SolveRun"("status");

-- CreateIndex
CREATE INDEX "SolveRun_requestedById_startedAt_idx" ON "SolveRun"("requestedById", "startedAt");

-- CreateIndex
CREATE UNIQUE INDEX "MapVersion_runId_key" ON "MapVersion"("runId");

-- CreateIndex
CREATE INDEX "MapVersion_state_idx" ON "MapVersion"("state");

-- CreateIndex
CREATE UNIQUE INDEX "MapVersion_mapId_number_key" ON "MapVersion"("mapId", "number");

-- CreateIndex
CREATE INDEX "Review_versionId_idx" ON "Review"("versionId");

-- CreateIndex
CREATE INDEX "Comment_missionId_parameter_idx" ON "Comment"("missionId", "parameter");

-- CreateIndex
CREATE INDEX "Comment_requestId_idx" ON "Comment"("requestId");

-- CreateIndex
CREATE INDEX "Comment_versionId_idx" ON "Comment"("versionId");

-- CreateIndex
CREATE INDEX "AuditEntry_missionId_id_idx" ON "AuditEntry"("missionId", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_actorId_id_idx" ON "AuditEntry"("actorId", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_action_id_idx" ON "AuditEntry"("action", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_subjectId_id_idx" ON "AuditEntry"("subjectId", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_at_idx" ON "AuditEntry"("at");

-- AddForeignKey
ALTER TABLE "User" ADD CONSTRAINT "User_customerId_fkey" FOREIGN KEY ("customerId") REFERENCES "Customer"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Account" ADD CONSTRAINT "Account_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AccountLink" ADD CONSTRAINT "AccountLink_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ApiToken" ADD CONSTRAINT "ApiToken_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MissionCustomer" ADD CONSTRAINT "MissionCustomer_missionId_fkey" FOREIGN KEY ("missionId") REFERENCES "Mission"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MissionCustomer" ADD CONSTRAINT "MissionCustomer_customerId_fkey" FOREIGN KEY ("customerId") REFERENCES "Customer"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ParameterRequest" ADD CONSTRAINT "ParameterRequest_missionId_fkey" FOREIGN KEY ("missionId") REFERENCES "Mission"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ParameterRequest" ADD CONSTRAINT "ParameterRequest_customerId_fkey" FOREIGN KEY ("customerId") REFERENCES "Customer"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ParameterRequest" ADD CONSTRAINT "ParameterRequest_latestRevisionId_fkey" FOREIGN KEY ("latestRevisionId") REFERENCES "RequestRevision"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ParameterRequest" ADD CONSTRAINT "ParameterRequest_acceptedRevisionId_fkey" FOREIGN KEY ("acceptedRevisionId") REFERENCES "RequestRevision"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WorkingCopy" ADD CONSTRAINT "WorkingCopy_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "ParameterRequest"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RequestRevision" ADD CONSTRAINT "RequestRevision_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "ParameterRequest"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RequestRevision" ADD CONSTRAINT "RequestRevision_listHash_fkey" FOREIGN KEY ("listHash") REFERENCES "ParameterList"("hash") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RequestRevision" ADD CONSTRAINT "RequestRevision_submittedById_fkey" FOREIGN KEY ("submittedById") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RequestRevision" ADD CONSTRAINT "RequestRevision_answeredById_fkey" FOREIGN KEY ("answeredById") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MergeDecision" ADD CONSTRAINT "MergeDecision_missionId_fkey" FOREIGN KEY ("missionId") REFERENCES "Mission"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MergeDecision" ADD CONSTRAINT "MergeDecision_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Map" ADD CONSTRAINT "Map_missionId_fkey" FOREIGN KEY ("missionId") REFERENCES "Mission"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MapRequest" ADD CONSTRAINT "MapRequest_mapId_fkey" FOREIGN KEY ("mapId") REFERENCES "Map"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MapRequest" ADD CONSTRAINT "MapRequest_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "ParameterRequest"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SolveRun" ADD CONSTRAINT "SolveRun_mapId_fkey" FOREIGN KEY ("mapId") REFERENCES "Map"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SolveRun" ADD CONSTRAINT "SolveRun_requestedById_fkey" FOREIGN KEY ("requestedById") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SolveRun" ADD CONSTRAINT "SolveRun_inputHash_fkey" FOREIGN KEY ("inputHash") REFERENCES "ParameterList"("hash") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SolveRun" ADD CONSTRAINT "SolveRun_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "MapVersion"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SolveRun" ADD CONSTRAINT "SolveRun_keepHash_fkey" FOREIGN KEY ("keepHash") REFERENCES "MapLayout"("contentHash") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MapVersion" ADD CONSTRAINT "MapVersion_mapId_fkey" FOREIGN KEY ("mapId") REFERENCES "Map"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MapVersion" ADD CONSTRAINT "MapVersion_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MapVersion" ADD CONSTRAINT "MapVersion_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "MapVersion"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MapVersion" ADD CONSTRAINT "MapVersion_runId_fkey" FOREIGN KEY ("runId") REFERENCES "SolveRun"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MapVersion" ADD CONSTRAINT "MapVersion_inputHash_fkey" FOREIGN KEY ("inputHash") REFERENCES "ParameterList"("hash") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MapVersion" ADD CONSTRAINT "MapVersion_contentHash_fkey" FOREIGN KEY ("contentHash") REFERENCES "MapLayout"("contentHash") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Review" ADD CONSTRAINT "Review_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "MapVersion"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Review" ADD CONSTRAINT "Review_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Comment" ADD CONSTRAINT "Comment_missionId_fkey" FOREIGN KEY ("missionId") REFERENCES "Mission"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Comment" ADD CONSTRAINT "Comment_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "ParameterRequest"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Comment" ADD CONSTRAINT "Comment_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "MapVersion"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Comment" ADD CONSTRAINT "Comment_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- What follows is beyond Prisma's schema language, and so is written by hand.

CREATE UNIQUE INDEX "MapVersion_one_approved" ON "MapVersion" ("mapId") WHERE "state" = 'APPROVED';

ALTER TABLE "Site" ADD CONSTRAINT "Site_one_row" CHECK ("id" = 1);
ALTER TABLE "User" ADD CONSTRAINT "User_customer_of_role" CHECK (("role" = 'CUSTOMER') = ("customerId" IS NOT NULL));
ALTER TABLE "Comment" ADD CONSTRAINT "Comment_one_subject" CHECK (num_nonnulls("requestId", "versionId") = 1);
ALTER TABLE "AccountLink" ADD CONSTRAINT "AccountLink_user_of_purpose" CHECK (("purpose" = 'SETUP') = ("userId" IS NULL));

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% on % is refused: its rows are permanent', TG_OP, TG_TABLE_NAME;
END $$;

-- The arguments name the columns that may change, so a column that is added later is protected as well.
CREATE FUNCTION refuse_change_except() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF to_jsonb(NEW) - TG_ARGV IS DISTINCT FROM to_jsonb(OLD) - TG_ARGV THEN
    RAISE EXCEPTION 'UPDATE on % is refused: its rows are permanent, except for %',
      TG_TABLE_NAME, array_to_string(TG_ARGV, ', ');
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER "permanent" BEFORE UPDATE OR DELETE OR TRUNCATE ON "AuditEntry" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "permanent" BEFORE UPDATE OR DELETE OR TRUNCATE ON "Review" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "permanent" BEFORE UPDATE OR DELETE OR TRUNCATE ON "MapLayout" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "permanent" BEFORE UPDATE OR DELETE OR TRUNCATE ON "ParameterList" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "permanent" BEFORE DELETE OR TRUNCATE ON "MapVersion" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "permanent" BEFORE DELETE OR TRUNCATE ON "RequestRevision" EXECUTE FUNCTION refuse_change();

CREATE TRIGGER "permanent_content" BEFORE UPDATE ON "MapVersion"
  FOR EACH ROW EXECUTE FUNCTION refuse_change_except('state');
CREATE TRIGGER "permanent_content" BEFORE UPDATE ON "RequestRevision"
  FOR EACH ROW EXECUTE FUNCTION refuse_change_except('answer', 'answerNote', 'answeredById', 'answeredAt');
